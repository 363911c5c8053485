package io.flashline.bench;

import io.flashline.rig.Web;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToLongFunction;

/** What a process holds, as the kernel counts it. */
record Usage(long residentMb, long peakMb, long threads, long descriptors) {
    static Usage of(long pid) throws IOException {
        String status = Files.readString(Path.of("/proc/" + pid + "/status"));
        ToLongFunction<String> field = name -> Long.parseLong(Web.find(name + ":\\s*(\\d+)", status));
        return new Usage(
                field.applyAsLong("VmRSS") * 1024 / 1_000_000,
                field.applyAsLong("VmHWM") * 1024 / 1_000_000,
                field.applyAsLong("Threads"),
                new File("/proc/" + pid + "/fd").list().length);
    }
}
