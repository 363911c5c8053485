package io.flashline.linux;

import io.flashline.disk.MmcPort;
import io.flashline.disk.NvmePort;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.disk.internal.HelperLink;
import io.flashline.disk.internal.Wire;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What takes a capability. */
interface RawCommands extends ScsiPort, NvmePort, MmcPort {
    /** Sent by this process itself. */
    record Direct(BlockDevice device, int fd) implements RawCommands {
        @Override
        public Reply send(Request request) {
            return SgIo.send(fd, request);
        }

        @Override
        public Completion admin(Command command) {
            return NvmeIo.admin(fd, command);
        }

        @Override
        public boolean resetController() {
            return NvmeIo.reset(device);
        }

        @Override
        public List<Response> sendMmc(List<MmcCommand> commands) {
            return MmcIo.send(fd, commands);
        }
    }

    /** Sent by the helper. Each request names the insertion, so that none can reach a card that came later. */
    record Helped(HelperLink link, String port, Port.Insertion insertion) implements RawCommands {
        @Override
        public Reply send(Request request) {
            String sent = request.direction() == Direction.OUT ? Wire.of(request.data()) : "";
            return Wire.reply(
                    ask(
                                    HelperLink.Verb.SCSI,
                                    Wire.of(request),
                                    request.timeout().toString(),
                                    sent)
                            .get(0),
                    Wire::bytes,
                    request.timeout());
        }

        @Override
        public Completion admin(Command command) {
            String sent = command.reads() ? "" : Wire.of(command.data());
            return Wire.answer(
                    ask(
                                    HelperLink.Verb.NVME,
                                    Wire.of(command),
                                    command.timeout().toString(),
                                    sent)
                            .get(0),
                    Completion::new);
        }

        @Override
        public boolean resetController() {
            return Boolean.parseBoolean(ask(HelperLink.Verb.RESET).get(0));
        }

        @Override
        public List<Response> sendMmc(List<MmcCommand> commands) {
            String timeouts = commands.stream()
                    .map(command -> command.timeout().toString())
                    .collect(Collectors.joining(" "));
            return ask(HelperLink.Verb.MMC, Wire.of(commands), timeouts).stream()
                    .map(answer -> Wire.answer(answer, Response::new))
                    .toList();
        }

        @Override
        public void release() {
            link.close();
        }

        private List<String> ask(HelperLink.Verb verb, String... texts) {
            return link.ask(
                    verb,
                    Stream.concat(
                                    Stream.of(
                                            port,
                                            insertion.device(),
                                            Long.toString(insertion.sequence()),
                                            Long.toString(insertion.bytes())),
                                    Stream.of(texts))
                            .toList());
        }
    }

    static RawCommands of(BlockDevice device, Port.Insertion insertion, int fd) {
        return HelperLink.to(HelperLink.Helper.DISKS)
                .<RawCommands>map(link -> new Helped(link, device.port(), insertion))
                .orElseGet(() -> new Direct(device, fd));
    }

    default void release() {}
}
