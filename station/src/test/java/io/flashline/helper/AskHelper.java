package io.flashline.helper;

import io.flashline.disk.DiskException;
import io.flashline.disk.internal.HelperLink;
import java.nio.file.Path;
import java.util.List;

/** For the lab: SOCKET PORT NODE SEQUENCE BYTES. It asks the helper for IDENTIFY, and prints the answer or the refusal. */
public final class AskHelper {
    static final String IDENTIFY = "IDENTIFY DEVICE: scsi 85080e0000000100000000000040ec00 IN 512";

    private AskHelper() {}

    public static void main(String... args) {
        try (HelperLink link = new HelperLink(Path.of(args[0]))) {
            System.out.println(
                    link.ask(HelperLink.Verb.SCSI, List.of(args[1], args[2], args[3], args[4], IDENTIFY, "PT30S", "")));
        } catch (DiskException refused) {
            System.out.println(refused.kind() + " " + refused.getMessage());
        }
    }
}
