package io.wallflux.system;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A POST on a connection of its own, as a simple device makes it. It can stop in the middle of its body. */
final class RawRequest implements AutoCloseable {
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");

    private final Socket socket;

    /** Announces a body of this length, and sends what is given of it. */
    RawRequest(Api api, String path, String type, long length, String sent) throws IOException {
        socket = new Socket(api.address().getHost(), api.address().getPort());
        socket.setSoTimeout((int) Program.PATIENCE.toMillis());
        send("POST " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: " + type
                + "\r\nContent-Length: " + length + "\r\n\r\n" + sent);
    }

    void send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(US_ASCII));
    }

    /** The reply's head and body. It returns at the body's last byte, and does not wait for the server to close. */
    String reply() throws IOException {
        InputStream in = new BufferedInputStream(socket.getInputStream());
        StringBuilder head = new StringBuilder();
        while (head.lastIndexOf("\r\n\r\n") < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException("The reply ended after: " + head);
            }
            head.append((char) next);
        }
        Matcher length = LENGTH.matcher(head);
        return head + new String(in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0), US_ASCII);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
