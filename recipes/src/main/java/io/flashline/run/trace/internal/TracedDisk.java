package io.flashline.run.trace.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.flashline.ata.Registers;
import io.flashline.disk.Attachment;
import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.disk.internal.DriverCommands;
import io.flashline.disk.internal.Wire;
import io.flashline.files.Json;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A disk whose every call goes through a {@link Tape}. In a replay there is no disk behind it. */
public final class TracedDisk implements Disk {
    private static final Tape.Form<Boolean> FLAG = new Tape.Form<>(String::valueOf, Boolean::valueOf);

    /** What does not change while it is open. */
    private record Facts(Attachment attachment, long bytes, int sectorSize) {}

    private final Tape tape;
    private final Runnable afterExamining;
    private final HostLogForm hostLogs = new HostLogForm();
    private final Facts facts;
    private @Nullable Disk real;

    public TracedDisk(Tape tape, Supplier<Disk> opener, Runnable afterExamining) {
        this.tape = tape;
        this.afterExamining = afterExamining;
        facts = tape.exchange("open", Tape.Form.json(Facts.class), () -> {
            real = opener.get();
            return new Facts(real.attachment(), real.bytes(), real.sectorSize());
        });
    }

    @Override
    public <T> T examine(String what, Class<T> type, Supplier<T> work) {
        try {
            return tape.examine(what, Tape.Form.json(type), work);
        } finally {
            afterExamining.run();
        }
    }

    @Override
    public Reply send(Request request) {
        assert DriverCommands.include(request) : Wire.of(request);
        hostLogs.note(request);
        return tape.exchange(
                Wire.of(request),
                new Tape.Form<>(
                        reply -> Wire.of(reply, hostLogs.write(request, reply.data()), request.timeout()),
                        text -> Wire.reply(text, data -> hostLogs.read(request, data), request.timeout())),
                () -> real().send(request));
    }

    @Override
    public Completion admin(Command command) {
        assert DriverCommands.include(command) : Wire.of(command);
        return tape.exchange(
                Wire.of(command),
                new Tape.Form<>(
                        done -> Wire.of(done.status(), command.reads() ? done.data() : new byte[0]),
                        text -> Wire.answer(text, Completion::new)),
                () -> real().admin(command));
    }

    @Override
    public List<Response> sendMmc(List<MmcCommand> commands) {
        assert DriverCommands.include(commands) : Wire.of(commands);
        return tape.exchange(
                Wire.of(commands),
                new Tape.Form<>(
                        all -> all.stream()
                                .map(one -> Wire.of(one.status(), one.data()))
                                .collect(joining(";")),
                        text -> Stream.of(text.split(";"))
                                .map(one -> Wire.answer(one, Response::new))
                                .toList()),
                () -> real().sendMmc(commands));
    }

    @Override
    public Optional<Registers> mmcRegisters() {
        return ask("the kernel's MMC registers", Registers.class, Disk::mmcRegisters);
    }

    @Override
    public Optional<String> usbSerial() {
        return ask("the USB serial", String.class, Disk::usbSerial);
    }

    @Override
    public OptionalInt namespace() {
        return ask(
                        "the NVMe namespace",
                        Integer.class,
                        disk -> disk.namespace().stream().boxed().findFirst())
                .stream()
                .mapToInt(id -> id)
                .findFirst();
    }

    @Override
    public boolean resetController() {
        return tape.exchange("reset the controller", FLAG, () -> real().resetController());
    }

    @Override
    public void discard(long offset, long length, boolean secure) {
        perform(
                (secure ? "secure discard " : "discard ") + offset + "+" + length,
                disk -> disk.discard(offset, length, secure));
    }

    @Override
    public void flush() {
        perform("the kernel's flush", Disk::flush);
    }

    @Override
    public void confirmPresent() {
        perform("is it still there", Disk::confirmPresent);
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        tape.transfer("read", offset, into.limit(), () -> real().read(offset, into));
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        tape.transfer("write", offset, from.limit(), () -> real().write(offset, from));
    }

    @Override
    public Attachment attachment() {
        return facts.attachment;
    }

    @Override
    public long bytes() {
        return facts.bytes;
    }

    @Override
    public int sectorSize() {
        return facts.sectorSize;
    }

    // Only work that a replay passes over asks for these.
    @Override
    public <T> T inBootArea(int number, Function<Blocks, T> work) {
        return real().inBootArea(number, work);
    }

    @Override
    public int mostBytes() {
        return real().mostBytes();
    }

    @Override
    public int queueDepth() {
        return real().queueDepth();
    }

    @Override
    public OptionalInt pcieMegabytesPerSecond() {
        return real().pcieMegabytesPerSecond();
    }

    @Override
    public long bytesMovedByNeighbours() {
        return real().bytesMovedByNeighbours();
    }

    @Override
    public Optional<String> sharedLink() {
        return Optional.ofNullable(real).flatMap(Disk::sharedLink);
    }

    @Override
    public void close() {
        Optional.ofNullable(real).ifPresent(Disk::close);
    }

    private <T> Optional<T> ask(String what, Class<T> type, Function<Disk, Optional<T>> question) {
        return tape.exchange(
                what,
                new Tape.Form<>(
                        answer -> answer.map(Json::write).orElse("none"),
                        text -> text.equals("none") ? Optional.empty() : Optional.of(Json.read(text, type))),
                () -> question.apply(real()));
    }

    private void perform(String what, Consumer<Disk> call) {
        tape.exchange(what, FLAG, () -> {
            call.accept(real());
            return true;
        });
    }

    private Disk real() {
        return requireNonNull(real, "a replay has no card");
    }
}
