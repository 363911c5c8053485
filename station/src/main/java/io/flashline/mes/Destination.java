package io.flashline.mes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.files.Json;
import io.flashline.run.Run;
import io.flashline.setup.Settings;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Where runs are sent. */
enum Destination {
    MES,
    HUB;

    boolean isConfigured(Settings settings) {
        return (this == MES ? settings.mes().results() : settings.hub()) != null;
    }

    Http.Answer send(String document, Settings.Mes mes, Connections connections, Instant at) throws IOException {
        if (this == HUB) {
            return connections.toHub("/api/v1/runs", document, null, mes.timeout());
        }
        Run run = Json.read(document, Run.class);
        String body = mes.format() == Settings.Mes.Shape.CFX ? Json.write(Cfx.of(run)) : document;
        String now = Long.toString(at.getEpochSecond());
        return connections.toMes(Http.post(requireNonNull(mes.results()), body)
                .headers(
                        "webhook-id",
                        run.id().toString(),
                        "webhook-timestamp",
                        now,
                        "webhook-signature",
                        "v1," + sign(run.id() + "." + now + "." + body, mes.signingKey())));
    }

    /** As Standard Webhooks has it. */
    private static String sign(String content, byte[] key) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
            return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
