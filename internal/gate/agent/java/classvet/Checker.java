package classvet;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * The pipes to one classvet process. They are plain streams, which an interrupt
 * does not close. Callers take turns, and a failure is for good: a new process
 * would not know what the old one had promised to enforce.
 */
final class Checker implements Runnable {
    private static final int VERSION = 1;
    private static final int START_MILLIS = 60_000;
    private static final int TICKS = 10;
    private static final int EXIT_TROUBLE = 2;
    private static final OutputStream STDERR = new FileOutputStream(FileDescriptor.err);

    final boolean audits;
    private DataInputStream replies;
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
                .text(System.getProperty("java.class.path", "")).number(hosted ? 1 : 0).sendTo(requests);
            Reply reply = receive();
            if (reply.type != 'R') {
                throw new IOException(Message.readText(reply));
            }
            pid = reply.readInt();
            limitMillis = reply.readInt();
            audits = reply.readInt() != 0;
        } catch (IOException e) {
            failure = "the checker did not start";
            disconnect();
            throw e instanceof EOFException ? new IOException("the checker has ended") : e;
        } finally {
            progress++;
            watchdog.interrupt(); // to take up the new limit
        }
    }

    /** A message from the checker. */
    static final class Reply extends DataInputStream {
        final int type;

        Reply(int type, byte[] body) {
            super(new ByteArrayInputStream(body));
            this.type = type;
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
                replies = new DataInputStream(process.getInputStream());
                return;
            }
            try (BufferedReader out = new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
                folder = out.readLine();
            }
            if (folder == null) {
                throw new IOException(program.concat(" did not start a checker"));
            }
        }
        requests = new FileOutputStream(new File(folder, "requests"));
        replies = new DataInputStream(new BufferedInputStream(new FileInputStream(new File(folder, "replies"))));
    }

    private void disconnect() throws IOException {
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
        if (failure != null) {
            throw new IOException(failure);
        }
        boolean complete = false;
        progress++;
        try {
            message.sendTo(requests);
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
        return new Reply(replies.readUnsignedByte(), Message.readBytes(replies));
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
