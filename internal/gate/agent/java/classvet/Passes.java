package classvet;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** The class files of the application loader that the checker has passed ahead of time. The Session's lock guards it. */
final class Passes {
    /** How many used passes are worth waking the checker for. They tell it where the program is going. */
    private static final int BATCH = 32;

    /** For each name, the offset and the size of its bytes in the store. */
    private final Map<String, int[]> places = new HashMap<>();
    private final byte[] piece = new byte[32 << 10];
    private RandomAccessFile store;
    private OutputStream pulse;
    private Message used = new Message('U', 0);
    private int unreported;

    /** Opens the files, if the checker has them. Without them every class is asked about. */
    void open(String folder) throws IOException {
        File file = new File(folder, "passed");
        if (file.exists()) {
            store = new RandomAccessFile(file, "r");
            pulse = new FileOutputStream(new File(folder, "pulse"));
        }
    }

    void close() throws IOException {
        if (store != null) {
            store.close();
        }
        if (pulse != null) {
            pulse.close();
        }
    }

    /** Takes in a message that gives passes and takes them back. */
    void update(Reply news) {
        for (int n = news.number(); n > 0; n--) {
            String name = news.name();
            int[] place = {news.number(), news.number()};
            if (place[1] == 0) {
                places.remove(name);
            } else {
                places.put(name, place);
            }
        }
    }

    /** Gives up the pass for a name, and says whether it was for these very bytes. */
    boolean take(String name, byte[] bytes) {
        int[] place = places.remove(name);
        if (place == null || store == null || place[1] != bytes.length) {
            return false;
        }
        try {
            store.seek(place[0]);
            for (int at = 0, n; at < bytes.length; at += n) {
                n = Math.min(piece.length, bytes.length - at);
                store.readFully(piece, 0, n);
                if (!ByteBuffer.wrap(piece, 0, n).equals(ByteBuffer.wrap(bytes, at, n))) {
                    return false;
                }
            }
            return true;
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Notes that a pass is used. It fails if the checker has ended. */
    void use(String name, OutputStream requests) throws IOException {
        pulse.write(0);
        used.name(name);
        if (++unreported == BATCH) {
            report(requests);
        }
    }

    /** Tells the checker of the used passes. It must know of them before it hears of anything else. */
    void report(OutputStream requests) throws IOException {
        if (unreported > 0) {
            used.sendTo(requests);
            used = new Message('U', 0);
            unreported = 0;
        }
    }
}
