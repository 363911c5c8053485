package io.flashline.core.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.files.Digests;
import io.flashline.rig.Api;
import io.flashline.rig.InProcess;
import io.flashline.rig.Web;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AccessTest extends InProcess {

    @Test
    void tokensHaveScopesAndCanBeRevoked() throws IOException {
        Web admin = demo.as("admin");
        String token = admin.newToken("read");
        Api api = new Api(demo.url(), token);
        api.get("/slots");
        assertThat(api.send("POST", "/slots/1/abort", "")
                        .expect(403)
                        .json()
                        .get("detail")
                        .asText())
                .contains("scope");
        admin.send(admin.request("/users").header("Authorization", "Bearer " + token))
                .expect(403);
        assertThat(Files.readString(demo.data().resolve("journal/journal.log"))).doesNotContain(token);
        admin.post("/users/tokens/" + Digests.sha256(token) + "/revoke").expect(204);
        api.send("GET", "/slots", "").expect(401);
    }

    @Test
    void aBadgeIsEnoughOnlyForAnOperator() {
        Web badge = new Web(demo.url());
        badge.get("/runs").expect(303);
        badge.scan("FL-B-ADMIN").expect(204);
        badge.get("/runs").expect(200);
        badge.get("/api/v1/slots").expect(200);
        badge.get("/yield").expect(403);
        demo.as("supervisor").get("/users").expect(403);
    }

    @Test
    void formsNeedTheirTokenAndTheirOwnOrigin() {
        Web admin = demo.as("admin");
        HttpRequest.BodyPublisher form = HttpRequest.BodyPublishers.ofString("name=x&scopes=read");
        admin.send(admin.request("/users/tokens")
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(form))
                .expect(400);
        admin.send(admin.request("/slots/1/service?in=false")
                        .header("Content-Type", "text/plain")
                        .POST(form))
                .expect(400);
        admin.send(admin.request("/api/v1/work-orders/DEMO-1/close")
                        .header("Origin", "http://127.0.0.1:1")
                        .POST(HttpRequest.BodyPublishers.noBody()))
                .expect(401);
    }

    @Test
    void guessesAreLimitedAndADisabledUserIsOut() {
        Web admin = demo.as("admin");
        admin.post("/users", "name", "Night shift", "role", "supervisor", "password", "a long password")
                .expect(204);
        Web user = new Web(demo.url()).signIn("night SHIFT", "a long password");
        Web guesser = new Web(demo.url());
        IntStream.range(0, 5)
                .forEach(i -> guesser.post("/sign-in", "name", "Night shift", "password", "guess")
                        .expect(403));
        guesser.post("/sign-in", "name", "Night shift", "password", "a long password")
                .expect(429);
        admin.post("/users/active?name=Night%20shift&active=false").expect(204);
        user.get("/yield").expect(303);
        assertThat(admin.post("/users/active?name=admin&active=false")
                        .expect(400)
                        .text())
                .contains("last admin");
        assertThat(admin.get("/audit").text())
                .contains("Night shift sign-in refused", "Night shift (supervisor): disabled");
    }
}
