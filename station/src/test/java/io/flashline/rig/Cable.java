package io.flashline.rig;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loopback port that leads to whichever of some others answers, in turn, as a load balancer does. It can be cut. */
public final class Cable implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final List<Integer> ports;
    private volatile boolean cut;

    public Cable(Integer... ports) throws IOException {
        this.ports = new ArrayList<>(List.of(ports));
        threads.submit(() -> {
            while (true) {
                connect(server.accept());
            }
        });
    }

    public String url() {
        return "http://127.0.0.1:" + server.getLocalPort();
    }

    /** Whatever is on its way is lost, a request or its answer. */
    public synchronized void cut() throws IOException {
        cut = true;
        for (Socket socket : open) {
            socket.close();
        }
    }

    public void mend() {
        cut = false;
    }

    @Override
    public void close() throws IOException {
        cut();
        server.close();
        threads.shutdown();
    }

    private synchronized void connect(Socket near) throws IOException {
        Collections.rotate(ports, 1);
        Optional<Socket> far = cut
                ? Optional.empty()
                : ports.stream().flatMap(port -> reach(port).stream()).findFirst();
        if (far.isEmpty()) {
            near.close();
            return;
        }
        pump(near, far.get());
        pump(far.get(), near);
    }

    private static Optional<Socket> reach(int port) {
        try {
            return Optional.of(new Socket(InetAddress.getLoopbackAddress(), port));
        } catch (IOException down) {
            return Optional.empty();
        }
    }

    private void pump(Socket from, Socket to) {
        open.add(from);
        threads.submit(() -> {
            try (from;
                    to) {
                to.setTcpNoDelay(true);
                return from.getInputStream().transferTo(to.getOutputStream());
            } finally {
                open.remove(from);
            }
        });
    }
}
