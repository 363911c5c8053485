package io.flashline.linux;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A made-up /sys and /proc, built from machines.txt. */
final class Machine {
    final Path root;
    /** The expected name of each disk's socket, by the kernel's name for the disk. */
    final Map<String, String> sockets = new LinkedHashMap<>();

    private int minor;

    Machine(Path folder, String name) throws IOException {
        root = Files.createDirectories(folder.resolve(name.replace(' ', '-'))).toRealPath();
        write(root.resolve("proc/self/mountinfo"), "22 1 0:21 / /proc rw,nosuid shared:5 - proc proc rw");
        lines().stream()
                .dropWhile(line -> !line.equals("= " + name))
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line.split(" "))
                .forEach(words -> sockets.put(disk(words[1]), words[0]));
    }

    static List<String> names() throws IOException {
        return lines().stream()
                .filter(line -> line.startsWith("= "))
                .map(line -> line.substring(2))
                .toList();
    }

    BlockDevice device(String name) {
        return BlockDevice.disks(root).stream()
                .filter(disk -> disk.node().equals("/dev/" + name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns its device number. */
    String partition(String disk, String name) {
        Path folder = device(disk).sys().resolve(name);
        write(folder.resolve("partition"), "1");
        return block(folder, "partition");
    }

    static void write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> lines() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/machines.txt"));
    }

    private String disk(String path) {
        Path at = folders(path);
        block(at, "disk");
        link(root.resolve("sys/block").resolve(at.getFileName()), at);
        return at.getFileName().toString();
    }

    private Path folders(String path) {
        Path at = root.resolve("sys/devices");
        for (String step : path.split("/(?![^\\[]*])")) {
            String[] words = step.split("[\\[\\]]");
            at = at.resolve(words[0]);
            furnish(at, words[0], words.length > 1 ? words[1] : "");
        }
        return at;
    }

    private void furnish(Path at, String name, String detail) {
        if (!Files.exists(at.resolve("uevent"))) {
            write(at.resolve("uevent"), "");
        }
        if (name.matches("ata\\d+")) {
            write(at.resolve("ata_port/" + name + "/port_no"), detail);
            link(root.resolve("sys/class/ata_port/" + name), at.resolve("ata_port/" + name));
        } else if (name.matches("usb\\d+")) {
            write(at.resolve("speed"), detail);
            link(root.resolve("sys/bus/usb/devices/" + name), at);
        } else if (name.matches("\\d+-[\\d.]+")) {
            Map.of("devpath", name.split("-")[1], "idVendor", "174c", "idProduct", "55aa", "speed", "480")
                    .forEach((file, text) -> write(at.resolve(file), text));
        } else if (name.matches("\\d+-[\\d.]+:.*")) {
            write(at.resolve("bInterfaceClass"), at.toString().contains("-6:") ? "ff" : "08");
        } else if (name.matches("host\\d+")) {
            scsiHost(at.resolve("scsi_host/" + name), detail);
        } else if (name.startsWith("port-") && !detail.isEmpty()) {
            for (String number : detail.split(",")) {
                String phy = name.replace("port", "phy").replaceFirst("\\d+$", number);
                write(at.resolveSibling(phy).resolve("uevent"), "");
                link(at.resolve(phy), at.resolveSibling(phy));
            }
        } else if (name.matches("nvme\\d+")) {
            write(at.resolve("cntlid"), "1");
        } else if (name.matches("nvme\\d+n\\d+")) {
            write(at.resolve("nsid"), detail);
        } else if (name.matches("nvme-subsys\\d+")) {
            for (String path : detail.split(",")) {
                Path controller = folders(path);
                link(at.resolve(controller.getFileName()), controller);
                String hidden = name.replace("-subsys", "") + "c" + path.replaceFirst(".*nvme", "") + "n1";
                disk(path + "/" + hidden);
                write(controller.resolve(hidden + "/hidden"), "1");
            }
        }
    }

    private void scsiHost(Path host, String driver) {
        write(host.resolve("uevent"), "");
        write(host.resolve("proc_name"), driver);
        if (host.toString().matches(".*/ata\\d+/.*")) {
            write(host.resolve("link_power_management_policy"), "med_power_with_dipm");
        }
        link(root.resolve("sys/class/scsi_host").resolve(host.getFileName()), host);
        link(host.resolve("subsystem"), root.resolve("sys/class/scsi_host"));
    }

    private String block(Path at, String type) {
        String number = "240:" + minor;
        write(
                at.resolve("uevent"),
                "MAJOR=240\nMINOR=" + minor++ + "\nDEVNAME=" + at.getFileName() + "\nDEVTYPE=" + type);
        write(at.resolve("dev"), number);
        write(at.resolve("size"), "2048");
        at.resolve("holders").toFile().mkdir();
        link(root.resolve("sys/class/block").resolve(at.getFileName()), at);
        link(at.resolve("subsystem"), root.resolve("sys/class/block"));
        return number;
    }

    private static void link(Path link, Path target) {
        try {
            if (!Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
                Files.createSymbolicLink(
                        link, Files.createDirectories(link.getParent()).relativize(target));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
