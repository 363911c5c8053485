package io.flashline.doctor;

import io.flashline.core.mes.Connections;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.files.internal.SecretsKey;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Secrets that lie or travel in clear. */
final class SecretsExam {
    private static final String TOPIC = "secrets";

    private SecretsExam() {}

    static List<Finding> of(Setup setup) {
        List<Finding> findings = new ArrayList<>();
        Connections.warning(setup.settings())
                .ifPresent(warning -> findings.add(Finding.warning(TOPIC, warning, "Change mes.oauth.token-url.")));
        try {
            SecretsKey.encrypt("");
            if (new Pools(setup.data())
                            .all().stream()
                                    .flatMap(pool -> pool.columns().stream())
                                    .anyMatch(Pool.Column::secret)
                    && !SecretsKey.isSet()) {
                findings.add(
                        Finding.warning(
                                TOPIC,
                                "A pool's secrets and the signing key lie in clear in the data folder and the backup.",
                                "Put the output of \"openssl rand -base64 32\" into a file, keep a copy of it, and name it as secrets-key."));
            }
        } catch (BadInput | UncheckedIOException e) {
            findings.add(Finding.warning(
                    TOPIC,
                    String.valueOf(e.getMessage()),
                    "See that the station's user can read its secrets-key and its pools."));
        }
        return findings;
    }
}
