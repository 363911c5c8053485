package io.flashline.core.label;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.core.setup.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.List;

/** One connection to a printer's raw port. */
final class PrinterLink {
    private static final int PATIENCE_MILLIS = 5000;
    private static final int ANSWER_MILLIS = 700;
    private static final int END_OF_TEXT = 3;

    /** What a printer says of itself. Many say nothing. */
    enum Status {
        READY,
        STALLED,
        UNKNOWN
    }

    private PrinterLink() {}

    static Status send(Settings.Printer printer, String zpl) throws IOException {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(printer.host(), printer.port()), PATIENCE_MILLIS);
            if (!printer.status()) {
                socket.getOutputStream().write(zpl.getBytes(UTF_8));
                return Status.UNKNOWN;
            }
            socket.getOutputStream().write((zpl + "~HS").getBytes(UTF_8));
            socket.shutdownOutput();
            socket.setSoTimeout(ANSWER_MILLIS);
            try {
                // The first line has paper out and pause in its second and third fields, the next head open and ribbon
                // out in its third and fourth.
                List<String> first = line(socket.getInputStream());
                List<String> second = line(socket.getInputStream());
                return first.size() < 3 || second.size() < 4
                        ? Status.UNKNOWN
                        : List.of(first.get(1), first.get(2), second.get(2), second.get(3))
                                        .contains("1")
                                ? Status.STALLED
                                : Status.READY;
            } catch (SocketTimeoutException | SocketException silent) {
                return Status.UNKNOWN;
            }
        }
    }

    private static List<String> line(InputStream in) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int next = in.read(); next >= 0 && next != END_OF_TEXT && text.length() < 200; next = in.read()) {
            text.append((char) next);
        }
        return List.of(text.toString().split(",", -1));
    }
}
