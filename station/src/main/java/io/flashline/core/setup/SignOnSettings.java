package io.flashline.core.setup;

import io.flashline.files.BadInput;
import io.flashline.files.Default;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An OpenID Connect provider. {@code groups} lists the provider's groups for each role. */
public record SignOnSettings(
        URI issuer,
        String clientId,
        String clientSecret,
        @Nullable Path ca,
        List<String> scopes,
        @Default("preferred_username") String nameClaim,
        @Default("groups") String groupsClaim,
        Groups groups) {

    public record Groups(List<String> operator, List<String> supervisor, List<String> admin) {
        public Groups {
            BadInput.unless(
                    !operator.isEmpty() || !supervisor.isEmpty() || !admin.isEmpty(),
                    "name a group for operator, supervisor or admin.");
        }
    }

    public SignOnSettings {
        Settings.requireHttp(issuer);
        // Whoever can change the provider's answers can sign in as anyone.
        BadInput.unless(
                issuer.getScheme().equals("https") || issuer.getHost().matches("localhost|127\\.0\\.0\\.1|\\[::1]"),
                "issuer must be an https address.");
    }

    public String secret() {
        return new Secret("single-sign-on.client-secret", clientSecret).read();
    }
}
