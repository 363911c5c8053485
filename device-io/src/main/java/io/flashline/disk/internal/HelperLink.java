package io.flashline.disk.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.disk.DiskException;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The packaged service has no capability. It asks a helper, over this link, for all that needs one.
 * A request and its answer are each a list of texts.
 */
public final class HelperLink implements AutoCloseable {
    /** The answer's first text, unless that is the kind of a {@link DiskException}. */
    public static final String DONE = "done";

    private static final int MOST_TEXTS = 1000;
    private static final int MOST_BYTES = 64 << 20;

    /** Each has a socket of its name. */
    public enum Helper {
        DISKS,
        PROGRAMS
    }

    /** A request's first text. */
    public enum Verb {
        SCSI,
        NVME,
        MMC,
        RESET,
        OBSTACLE,
        POWER,
        RUN
    }

    /** No {@link DiskException}, so that no driver takes it for something that the card or its adapter lacks. */
    public static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Lost(Path socket, IOException cause) {
            super("The station's helper at " + socket + " has stopped, or cannot be reached.", cause);
        }
    }

    private final Path socket;
    private @Nullable SocketChannel channel;

    public HelperLink(Path socket) {
        this.socket = socket;
    }

    /** Empty in a process that does its own privileged work, as a command does. It connects at the first request. */
    public static Optional<HelperLink> to(Helper helper) {
        return Optional.ofNullable(System.getenv("FLASHLINE_HELPERS"))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new HelperLink(Path.of(folder, helper.name().toLowerCase(Locale.ROOT))));
    }

    /** After a loss, the next request reaches a new helper. That is how a run still takes its password off the card. */
    public synchronized List<String> ask(Verb verb, List<String> texts) {
        try {
            if (channel == null) {
                channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
            }
            write(channel, Stream.concat(Stream.of(verb.name()), texts.stream()).toList());
            List<String> answer = read(channel);
            if (!answer.get(0).equals(DONE)) {
                throw new DiskException(DiskException.Kind.valueOf(answer.get(0)), answer.get(1));
            }
            return answer.subList(1, answer.size());
        } catch (IOException e) {
            close();
            throw new Lost(socket, e);
        }
    }

    @Override
    public synchronized void close() {
        SocketChannel open = channel;
        channel = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw new Lost(socket, e);
        }
    }

    public static void write(SocketChannel channel, List<String> texts) throws IOException {
        List<byte[]> encoded = texts.stream().map(text -> text.getBytes(UTF_8)).toList();
        ByteBuffer all = ByteBuffer.allocate(Integer.BYTES
                + encoded.stream().mapToInt(text -> Integer.BYTES + text.length).sum());
        all.putInt(encoded.size());
        encoded.forEach(text -> all.putInt(text.length).put(text));
        for (all.flip(); all.hasRemaining(); ) {
            channel.write(all);
        }
    }

    public static List<String> read(SocketChannel channel) throws IOException {
        List<String> texts = new ArrayList<>();
        int room = MOST_BYTES;
        for (int left = count(channel, MOST_TEXTS); left > 0; left--) {
            byte[] text = fill(channel, count(channel, room)).array();
            room -= text.length;
            texts.add(new String(text, UTF_8));
        }
        return texts;
    }

    private static int count(SocketChannel channel, int most) throws IOException {
        int count = fill(channel, Integer.BYTES).getInt(0);
        if (count < 0 || count > most) {
            throw new IOException("The other end does not speak the helper's protocol.");
        }
        return count;
    }

    private static ByteBuffer fill(SocketChannel channel, int bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(bytes);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException();
            }
        }
        return buffer;
    }
}
