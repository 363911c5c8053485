package io.flashline.line.hublink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.core.access.Tokens;
import io.flashline.core.setup.Settings;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A station's token at its hub: the one that its configuration gives, or else its own, which it joins with. */
final class HubToken {
    private HubToken() {}

    /** A token of its own is on the disk before the hub hears of it, so a lost answer loses nothing. */
    static synchronized String of(Settings.Hub hub, DataFolder data) throws IOException {
        if (hub.join() == null) {
            return hub.bearer();
        }
        Path file = data.keys().resolve("hub.token");
        // A new code gets a new token, since the old one may have been revoked for a reason.
        String ofCode = Digests.sha256(hub.join()) + " ";
        String kept = Files.exists(file) ? Files.readString(file).strip() : "";
        if (!kept.startsWith(ofCode)) {
            kept = ofCode + Tokens.newSecret();
            Durable.write(file, (kept + "\n").getBytes(UTF_8));
        }
        return kept.substring(ofCode.length());
    }
}
