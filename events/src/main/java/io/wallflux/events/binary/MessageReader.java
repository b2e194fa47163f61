package io.wallflux.events.binary;

import io.wallflux.events.Json;
import java.util.Arrays;
import java.util.function.Function;

/** Reads what a {@link MessageWriter} wrote. */
final class MessageReader {

    private final byte[] bytes;
    private int position;

    private MessageReader(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Reads a whole message. Whatever is wrong with the bytes, the failure is an IllegalArgumentException. */
    static <T> T read(byte[] bytes, Function<MessageReader, T> reader) {
        MessageReader in = new MessageReader(bytes);
        T message;
        try {
            message = reader.apply(in);
        } catch (IllegalArgumentException named) {
            throw named;
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("The message is cut short or damaged", e);
        }
        if (in.position != bytes.length) {
            throw new IllegalArgumentException("The message does not end where it should");
        }
        return message;
    }

    static long unzigzag(long value) {
        return (value >>> 1) ^ -(value & 1);
    }

    /** Reads the first two bytes, which must name one of these kinds and a known version. */
    MessageKind kind(MessageKind... expected) {
        int code = unsignedByte();
        for (MessageKind kind : expected) {
            if (kind.code() == code) {
                int version = unsignedByte();
                if (version != MessageKind.VERSION) {
                    throw new IllegalArgumentException(
                            "Unknown version " + version + "; this release reads version " + MessageKind.VERSION);
                }
                return kind;
            }
        }
        throw new IllegalArgumentException("This is not one of the binary messages that belong on this topic");
    }

    int unsignedByte() {
        return bytes[position++] & 0xFF;
    }

    long unsigned() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[position++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    long signed() {
        return unzigzag(unsigned());
    }

    /** A count, checked before anything is allocated for it. */
    int count(int most) {
        long count = unsigned();
        if (count < 0 || count > most) {
            throw new IllegalArgumentException("The message claims " + count + " items where the limit is " + most);
        }
        return (int) count;
    }

    long fixed(int width) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value |= (bytes[position++] & 0xFFL) << (8 * i);
        }
        return value;
    }

    <T> T json(Class<T> type) {
        return Json.read(bytes(), type);
    }

    byte[] bytes() {
        int length = count(bytes.length - position);
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }
}
