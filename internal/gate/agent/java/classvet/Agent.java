package classvet;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;

/**
 * The entry point of {@code -javaagent:}. It is not an API.
 *
 * <p>The JVM shows a transformer no class that is loaded while that transformer
 * runs on the same thread. So nothing here may call the program's code: no
 * method that a loader, thread or URL handler can override, and no System.err.
 */
public final class Agent {
    private static final int EXIT_TROUBLE = 2;

    private static Gate gate;
    private static Instrumentation installedIn;

    private Agent() {}

    /** Starts the gate. A second call moves it behind the agents that came in between. */
    public static synchronized void premain(String options, Instrumentation instrumentation) {
        try {
            options = options == null ? "" : options;
            if (gate != null && gate.options.equals(options)) {
                instrumentation.addTransformer(gate, true);
                installedIn.removeTransformer(gate);
            } else {
                gate = new Gate(options, instrumentation);
                instrumentation.addTransformer(gate, true);
                gate.recordEarlier(instrumentation);
                if (!gate.session.audits()) {
                    instrumentation.retransformClasses(ClassLoader.class); // the checker makes it reserve stack for the gate
                }
            }
            installedIn = instrumentation;
        } catch (IOException | UnmodifiableClassException e) {
            Checker.complain("the gate cannot start: ".concat(String.valueOf(e.getMessage())));
            Runtime.getRuntime().halt(EXIT_TROUBLE);
        }
    }

    private static final class Gate implements ClassFileTransformer {
        private static final boolean JAVA_8 = System.getProperty("java.specification.version").startsWith("1.");

        final String options;
        final Session session;
        /** No class file. The JVM ignores what a transformer throws, so this is how to refuse. */
        private final byte[] refusal = "refused by classvet".getBytes("UTF-8");
        /** What to answer when there is no verdict. It must take no call and no memory to get. */
        private final byte[] fallback;
        private volatile Thread recorder;

        Gate(String options, Instrumentation instrumentation) throws IOException {
            this.options = options;
            session = new Session(options, instrumentation);
            fallback = session.audits() ? null : refusal;
        }

        @Override
        public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
            try {
                if (redefined != ClassLoader.class && isJdkCode(loader, name)) {
                    return null;
                }
                if (redefined != null && recorder == Thread.currentThread()) {
                    session.submit(loader, Session.EARLIER, name, sourceOf(domain), bytes);
                    return refusal; // the class stays as it is
                }
                int event = redefined == null ? Session.DEFINITION : Session.REDEFINITION;
                byte[] allowed = session.submit(loader, event, name, sourceOf(domain), bytes);
                return allowed == bytes ? null : allowed;
            } catch (Session.Refusal printedByChecker) {
                return refusal;
            } catch (Throwable failure) {
                try {
                    session.reportUnchecked(name, failure);
                } catch (Throwable outOfStackOrMemory) {
                    return fallback;
                }
                return fallback;
            }
        }

        /** Shows the checker the classes that came before it, as later ones may depend on them. */
        void recordEarlier(Instrumentation instrumentation) {
            recorder = Thread.currentThread();
            for (Class<?> c : instrumentation.getAllLoadedClasses()) {
                String name = c.getName();
                if (name.startsWith("java.") || c.isArray() || isJdkCode(c.getClassLoader(), name.replace('.', '/')) || name.startsWith("classvet.")) {
                    continue;
                }
                try {
                    instrumentation.retransformClasses(c);
                } catch (UnmodifiableClassException | LinkageError | InternalError expected) {
                    continue; // transform has had the bytes, if the class has any
                }
            }
            recorder = null;
        }

        private static boolean isJdkCode(ClassLoader loader, String name) {
            if (name == null && JAVA_8 && isAnonymous()) {
                return true;
            }
            if (Loaders.isRoot(loader)) {
                return name != null && (name.startsWith("java/") || name.startsWith("jdk/") || name.startsWith("sun/"));
            }
            // Up to JDK 21 reflection generates accessors that break the access rules on purpose.
            Class<?> type = loader.getClass();
            return type.getClassLoader() == null && type.getName().endsWith(".reflect.DelegatingClassLoader");
        }

        /** Recognizes JDK 8's form of hidden classes, which later JDKs keep from transformers. */
        private static boolean isAnonymous() {
            for (StackTraceElement frame : new Throwable().getStackTrace()) {
                if (frame.isNativeMethod()) {
                    return frame.getClassName().equals("sun.misc.Unsafe") && frame.getMethodName().equals("defineAnonymousClass");
                }
            }
            return false;
        }

        private static String sourceOf(ProtectionDomain domain) {
            CodeSource source = domain == null ? null : domain.getCodeSource();
            URL location = source == null ? null : source.getLocation();
            return location == null ? "" : Resources.describe(location);
        }
    }
}
