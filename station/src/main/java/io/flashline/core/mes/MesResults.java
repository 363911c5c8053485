package io.flashline.core.mes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.files.Json;
import io.flashline.run.Run;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Posts results to the MES, signed. */
@Singleton
record MesResults(Setup setup, Connections connections, Clock clock) implements Recipient {
    @Override
    public Destination destination() {
        return Destination.MES;
    }

    @Override
    public Http.Answer send(String document) throws IOException {
        Settings.Mes mes = setup.settings().mes();
        Run run = Json.read(document, Run.class);
        String body = mes.format() == Settings.Mes.Shape.CFX ? Json.write(Cfx.of(run)) : document;
        String now = Long.toString(clock.instant().getEpochSecond());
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
