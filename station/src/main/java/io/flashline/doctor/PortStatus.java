package io.flashline.doctor;

import io.flashline.disk.Attachment;
import io.flashline.linux.LinuxPort;
import org.jspecify.annotations.Nullable;

/** A port and what is in it. {@code refusal} says why it cannot be a slot. */
public record PortStatus(
        String port,
        String device,
        long bytes,
        String model,
        Attachment.Bus bus,
        @Nullable String adapter,
        @Nullable String refusal) {
    public static PortStatus of(LinuxPort.Survey found) {
        Attachment at = found.attachment();
        return new PortStatus(
                found.port().name(),
                at.device(),
                found.bytes(),
                found.model(),
                at.bus(),
                at.adapter(),
                found.refusal()
                        .map(LinuxPort.Refusal::reason)
                        .orElse(found.port().hasLastingName() ? null : "has no lasting name"));
    }
}
