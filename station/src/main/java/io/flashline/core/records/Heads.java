package io.flashline.core.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.birth.SignedHead;
import io.flashline.birth.StationKeys;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.flashline.journal.Chain;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The signed heads that one folder keeps. */
public record Heads(Path file) {
    private static final int MOST = 100;

    public static Heads in(Path folder) {
        return new Heads(folder.resolve("heads"));
    }

    /** A line that cannot be read proves nothing, and is left out. */
    public List<SignedHead> all() throws IOException {
        List<SignedHead> heads = new ArrayList<>();
        for (String line : Files.exists(file)
                ? new String(Files.readAllBytes(file), UTF_8).lines().toList()
                : List.<String>of()) {
            try {
                Optional.of(Json.read(line, SignedHead.class))
                        .filter(head -> head.key() != null && head.signatureFits())
                        .ifPresent(heads::add);
            } catch (BadInput damaged) {
                // The next head takes its place.
            }
        }
        return heads;
    }

    /** A head that the new one goes on from says nothing more. One that it does not go on from is evidence, and stays. */
    public void add(SignedHead head, Predicate<Chain.Point> holds) throws IOException {
        synchronized (Heads.class) {
            List<SignedHead> known = all();
            if (known.stream().noneMatch(each -> each.point().equals(head.point()))) {
                write(Stream.concat(
                        known.stream().filter(each -> !holds.test(each.point())).limit(MOST), Stream.of(head)));
            }
        }
    }

    /** Signs the journal's head, if there is one. */
    public Optional<SignedHead> sign(DataFolder data) throws IOException {
        Chain chain = new Chain(data);
        Optional<SignedHead> head = chain.head().map(point -> SignedHead.of(point, new StationKeys(data)));
        if (head.isPresent()) {
            add(head.get(), chain::holds);
        }
        return head;
    }

    /** After a restore, which has said what was lost. */
    public void dropLost(Predicate<Chain.Point> holds) throws IOException {
        write(all().stream().filter(each -> holds.test(each.point())));
    }

    /** {@code keeper} says whose they are. */
    public List<String> faults(Predicate<Chain.Point> holds, String keeper) throws IOException {
        return all().stream()
                .filter(head -> !holds.test(head.point()))
                .map(head -> "The history up to " + head.offset()
                        + " was rewritten or shortened: it is not the one that was signed at " + head.at() + ", as "
                        + keeper + " has it.")
                .toList();
    }

    private void write(Stream<SignedHead> heads) throws IOException {
        Durable.write(
                file,
                heads.map(head -> Json.write(head) + "\n")
                        .collect(Collectors.joining())
                        .getBytes(UTF_8));
    }
}
