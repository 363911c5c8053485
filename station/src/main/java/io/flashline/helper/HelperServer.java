package io.flashline.helper;

import static java.util.Objects.requireNonNull;

import io.flashline.disk.DiskException;
import io.flashline.disk.internal.HelperLink;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves the socket that systemd hands over. That decides who may connect, and starts a new helper when one has died. */
public record HelperServer(HelperLink.Helper helper, Supplier<Grants> grants) {
    public void serve() throws IOException {
        if (!(System.inheritedChannel() instanceof ServerSocketChannel socket)) {
            throw new BadInput("Only systemd starts the helper, with its socket as standard input.");
        }
        while (socket.isOpen()) {
            SocketChannel station = socket.accept();
            new Thread(new Connection(station), "connection").start();
        }
    }

    /** It reads on while it works, so that it sees the station go. */
    private final class Connection implements Runnable {
        private final SocketChannel station;
        private final AtomicBoolean working = new AtomicBoolean();
        private volatile @Nullable Service service;

        Connection(SocketChannel station) {
            this.station = station;
        }

        @Override
        public void run() {
            ExecutorService worker = Executors.newSingleThreadExecutor();
            try (station) {
                while (station.isOpen()) {
                    List<String> request = HelperLink.read(station);
                    if (working.getAndSet(true)) {
                        throw new IOException("A request came before the last one's answer.");
                    }
                    worker.execute(() -> reply(request));
                }
            } catch (IOException gone) {
                Optional.ofNullable(service).filter(begun -> working.get()).ifPresent(Service::abandon);
            } finally {
                worker.execute(() -> Optional.ofNullable(service).ifPresent(Service::close));
                worker.shutdown();
            }
        }

        private void reply(List<String> request) {
            List<String> answer = answer(request);
            working.set(false);
            try {
                HelperLink.write(station, answer);
            } catch (IOException gone) {
                System.err.println("The station has gone before its answer came.");
            }
        }

        private List<String> answer(List<String> request) {
            try {
                Service now = service;
                if (now == null) {
                    now = helper == HelperLink.Helper.DISKS
                            ? new DiskService(grants.get())
                            : new ProgramService(grants.get());
                    service = now;
                }
                BadInput.unless(station.isOpen(), "The station has gone.");
                List<String> texts =
                        now.answer(HelperLink.Verb.valueOf(request.get(0)), request.subList(1, request.size()));
                return Stream.concat(Stream.of(HelperLink.DONE), texts.stream()).toList();
            } catch (DiskException e) {
                return List.of(e.kind().name(), requireNonNull(e.getMessage()));
            } catch (IOException | RuntimeException | Error e) {
                String why = e instanceof BadInput ? requireNonNull(e.getMessage()) : "The helper cannot do that: " + e;
                System.err.println(why);
                return List.of(DiskException.Kind.REFUSED.name(), why);
            }
        }
    }
}
