package classvet;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * The pipes to one classvet process. They are plain streams, which an interrupt
 * does not close. Callers take turns, and a failure is for good: a new process
 * would not know what the old one had promised to enforce.
 */
final class Checker implements Runnable {
    private static final int VERSION = 2;
    private static final int START_MILLIS = 60_000;
    private static final int TICKS = 10;
    private static final int EXIT_TROUBLE = 2;
    private static final OutputStream STDERR = new FileOutputStream(FileDescriptor.err);

    final boolean audits;
    private final Passes passes = new Passes();
    private InputStream replies;
    private OutputStream requests;
    private Process child; // on Windows only
    private volatile int pid;
    private volatile int limitMillis = START_MILLIS;
    /** Counts the starts and ends of exchanges, so it is odd during one. */
    private volatile int progress;
    private volatile String failure;
    private final Thread watchdog = Resources.daemon(this, "classvet watchdog");
    private final boolean hosted;

    Checker(String options, boolean hosted) throws IOException {
        this.hosted = hosted;
        progress++;
        watchdog.start();
        try {
            connect(options);
            new Message('H', 0).number(VERSION).text(options).text(System.getProperty("java.home"))
                .text(System.getProperty("java.class.path", "")).text(System.getProperty("sun.java.command", ""))
                .number(hosted ? 1 : 0).sendTo(requests);
            Reply reply = receive();
            if (reply.type != 'R') {
                throw new IOException(reply.text());
            }
            pid = reply.number();
            limitMillis = reply.number();
            audits = reply.number() != 0;
        } catch (IOException e) {
            failure = "the checker did not start";
            disconnect();
            throw e instanceof EOFException ? new IOException("the checker has ended") : e;
        } finally {
            progress++;
            watchdog.interrupt(); // to take up the new limit
        }
    }

    private void connect(String options) throws IOException {
        String folder = option(options, "pipes", null);
        if (folder == null || !new File(folder).exists()) {
            String program = option(options, "classvet", "classvet");
            Process process = new ProcessBuilder(program, "gate", "--connect").redirectError(ProcessBuilder.Redirect.INHERIT).start();
            if (File.separatorChar == '\\') {
                child = process;
                requests = process.getOutputStream();
                replies = process.getInputStream();
                return;
            }
            try (BufferedReader out = new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
                folder = out.readLine();
            }
            if (folder == null) {
                throw new IOException(program.concat(" did not start a checker"));
            }
        }
        passes.open(folder); // first, as the names go once the pipes are open
        requests = new FileOutputStream(new File(folder, "requests"));
        replies = new BufferedInputStream(new FileInputStream(new File(folder, "replies")));
    }

    private void disconnect() throws IOException {
        passes.close();
        if (requests != null) {
            requests.close();
        }
        if (replies != null) {
            replies.close();
        }
    }

    /** Finds one of the options that are needed before there is a checker to parse them. */
    private static String option(String options, String key, String otherwise) {
        String prefix = key.concat("=");
        for (String option : options.split(",")) {
            if (option.startsWith(prefix)) {
                otherwise = option.substring(prefix.length()).replace("%2C", ",").replace("%25", "%");
            }
        }
        return otherwise;
    }

    boolean works() {
        return failure == null;
    }

    /** Sends a message, and returns the reply if one is due. */
    Reply exchange(Message message, boolean answered) throws IOException {
        return exchange(null, message, answered);
    }

    /** Says whether a class of the application loader has passed already. */
    boolean admits(String name, byte[] bytes) throws IOException {
        if (!passes.take(name, bytes)) {
            return false;
        }
        exchange(name, null, false);
        return true;
    }

    /** Sends a message, or else uses the pass for a name. */
    private Reply exchange(String passed, Message message, boolean answered) throws IOException {
        if (failure != null) {
            throw new IOException(failure);
        }
        boolean complete = false;
        progress++;
        try {
            if (message == null) {
                passes.use(passed, requests);
            } else {
                passes.report(requests);
                message.sendTo(requests);
            }
            Reply reply = answered ? receive() : null;
            complete = true;
            return reply;
        } catch (IOException e) {
            throw new IOException(failure == null ? "the checker has ended" : failure);
        } finally {
            progress++;
            if (!complete && failure == null) {
                failure = "the checker has ended, or its pipes are out of step";
            }
        }
    }

    private Reply receive() throws IOException {
        while (true) {
            Reply reply = new Reply(replies);
            if (reply.type != 'P') {
                return reply;
            }
            passes.update(reply);
        }
    }

    /** Watches for a hang. It counts ticks, not time, so that a suspended JVM does not blame the checker. */
    @Override
    public void run() {
        for (int seen = 0, ticks = 0; failure == null || progress % 2 != 0; ) {
            try {
                Thread.sleep(Math.max(1, limitMillis / TICKS));
            } catch (InterruptedException e) {
                continue;
            }
            int now = progress;
            ticks = now == seen && now % 2 != 0 ? ticks + 1 : 0;
            seen = now;
            if (ticks == TICKS) {
                failure = "the checker did not answer within its time limit";
                kill();
            } else if (ticks > TICKS && (ticks - TICKS) * (long) limitMillis / TICKS > START_MILLIS / TICKS && !hosted) {
                complain("the checker does not answer and cannot be ended, so the JVM stops");
                Runtime.getRuntime().halt(EXIT_TROUBLE);
            }
        }
    }

    /** Ends the checker, which wakes the thread that waits for it. */
    private void kill() {
        try {
            if (child != null) {
                child.destroyForcibly();
            } else if (pid > 0) {
                new ProcessBuilder("/bin/sh", "-c", "kill -KILL ".concat(Integer.toString(pid))).start();
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            complain("cannot end the checker: ".concat(e.toString()));
        }
    }

    /** Prints a line on the real standard error. It may quote a class's name, so controls are masked. */
    static void complain(String text) {
        StringBuilder line = new StringBuilder("classvet: ");
        for (char c : text.toCharArray()) {
            line.append(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c);
        }
        try {
            STDERR.write(line.append('\n').toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException closed) {
            return; // there is nowhere else to say it
        }
    }
}
