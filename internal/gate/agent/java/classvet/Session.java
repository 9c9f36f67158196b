package classvet;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Puts classes before one checker, and answers its questions about resources. */
final class Session {
    static final int DEFINITION = 0;
    static final int REDEFINITION = 1;
    static final int EARLIER = 2;

    private static final int PREFERRED_FILE = 1;
    private static final int RESOLUTION = 2;

    /** More frames than an exchange needs. */
    private static final int HEADROOM = 200;

    private final Checker checker;
    private final Loaders loaders;
    private final Resources resources;

    /** The checker's no, with its diagnostic. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        Refusal(String diagnostic) {
            super(diagnostic, null, false, false);
        }
    }

    /** Without instrumentation the session is hosted: it serves GatedClassLoaders, and sees only what they define. */
    Session(String options, Instrumentation instrumentation) throws IOException {
        boolean hosted = instrumentation == null;
        // Loading these in the middle of an exchange would take the class loader's locks.
        Arrays.asList(Refusal.class, Loaders.Known.class, Resources.Lookup.class, Resources.Batch.class, GatedClassLoader.class);
        checker = new Checker(options, hosted);
        loaders = new Loaders(checker, instrumentation);
        resources = new Resources(hosted);
    }

    boolean audits() {
        return checker.audits;
    }

    boolean works() {
        return checker.works();
    }

    /** Returns the bytes to define: the same array, unless the checker rewrote the class. */
    byte[] submit(ClassLoader loader, int event, String name, String source, byte[] bytes) throws IOException, Refusal {
        // A stack overflow must strike here, and not between a request and its reply.
        descend(HEADROOM);
        List<Resources.Lookup> lookups = new ArrayList<>();
        List<Resources.Lookup> resolutions = new ArrayList<>();
        while (true) {
            // The lock is never held while a loader's code runs, so it is last in every lock order.
            synchronized (this) {
                if (event == DEFINITION && loader == Loaders.APPLICATION && checker.admits(name, bytes)) {
                    return bytes;
                }
                for (Resources.Lookup asked : resolutions) {
                    checker.exchange(new Message('T', 0).number(asked.id).name(asked.name).number(loaders.definerOf(asked.loader, asked.name)), false);
                }
                Reply reply = ask(lookups, new Message('D', bytes.length).number(loaders.idOf(loader)).number(event)
                    .name(name == null ? "" : name).text(source).bytes(bytes));
                switch (reply.type) {
                    case 'A':
                        return bytes;
                    case 'B':
                        return reply.bytes();
                    case 'N':
                        throw new Refusal(reply.text());
                    case 'Q':
                        lookups = new ArrayList<>();
                        readQuestions(reply, lookups, resolutions);
                        break;
                    default:
                        throw new IOException("the checker's reply makes no sense");
                }
            }
            resources.find(lookups);
        }
    }

    private Reply ask(List<Resources.Lookup> answers, Message definition) throws IOException {
        for (Resources.Lookup lookup : answers) {
            byte[] bytes = lookup.bytes;
            checker.exchange(new Message('S', bytes.length).number(lookup.id).name(lookup.name).text(lookup.source).bytes(bytes), false);
        }
        return checker.exchange(definition, true);
    }

    private void readQuestions(Reply reply, List<Resources.Lookup> lookups, List<Resources.Lookup> resolutions) throws IOException {
        for (int n = reply.number(); n > 0; n--) {
            int id = reply.number();
            String name = reply.name();
            int kind = reply.number();
            (kind == RESOLUTION ? resolutions : lookups).add(new Resources.Lookup(id, loaders.withId(id), name, kind == PREFERRED_FILE));
        }
    }

    private static int descend(int frames) {
        return frames == 0 ? 0 : descend(frames - 1) + 1;
    }

    /** Tells the user of a class that got no verdict. */
    void reportUnchecked(String name, Throwable failure) {
        Checker.complain(new StringBuilder(audits() ? "did not check " : "refused ").append(name == null ? "a class" : name).append(": ")
            .append(failure.getClass() == IOException.class ? failure.getMessage() : failure.getClass().getName()).toString());
    }
}
