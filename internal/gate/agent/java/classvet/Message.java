package classvet;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** A message to the checker, as docs/gate-protocol.md describes it. */
final class Message extends ByteArrayOutputStream {
    private static final int HEAD = 5;

    Message(char type, int sizeHint) {
        super(256 + sizeHint);
        write(type);
        number(0);
    }

    Message number(int n) {
        for (int shift = 24; shift >= 0; shift -= 8) {
            write(n >>> shift);
        }
        return this;
    }

    Message bytes(byte[] bytes) {
        number(bytes.length).write(bytes, 0, bytes.length);
        return this;
    }

    Message text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    Message name(String name) throws IOException {
        new DataOutputStream(this).writeUTF(name);
        return this;
    }

    /** Writes the whole message in one call. */
    void sendTo(OutputStream out) throws IOException {
        int end = count;
        count = 1;
        number(end - HEAD);
        count = end;
        writeTo(out);
        out.flush();
    }

    static byte[] readBytes(DataInputStream in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }

    static String readText(DataInputStream in) throws IOException {
        return new String(readBytes(in), StandardCharsets.UTF_8);
    }
}
