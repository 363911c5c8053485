package io.flashline.demo;

import static java.util.stream.Collectors.joining;

import io.flashline.sim.Fault;
import io.flashline.sim.NvmeReader;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimNvme;
import io.flashline.sim.SimPort;
import java.time.Duration;
import java.util.stream.Stream;

/** The demo's NVMe parts, which no maker sells. */
enum NvmeSample implements DemoCard.Source {
    CFEXPRESS("DEMO-CFX-128G", "cfexpress", 128),
    /** Small, because in a reader it is overwritten. */
    IN_READER("DEMO-CFX-1G", "cfexpress", 1),
    SSD("DEMO-NVME-256G", "nvme-ssd", 256);

    private final String part;
    private final String formFactor;
    private final int gigabytes;

    NvmeSample(String part, String formFactor, int gigabytes) {
        this.part = part;
        this.formFactor = formFactor;
        this.gigabytes = gigabytes;
    }

    static String catalog() {
        return Stream.of(values())
                .map(each -> "  - {number: " + each.part + ", form-factor: " + each.formFactor + ", capacity-gb: "
                        + each.gigabytes + "}\n")
                .collect(joining("", "parts:\n", ""));
    }

    @Override
    public String part() {
        return part;
    }

    @Override
    public void insert(SimPort port, String serial, Duration eraseTime, Fault... faults) {
        SimNvme card = new SimNvme(
                NvmeSpec.of(part, serial, gigabytes * 1_000_000_000L, faults).erasingIn(eraseTime));
        port.insert(this == IN_READER ? new NvmeReader(card, NvmeReader.Chip.RTL9210) : card);
    }
}
