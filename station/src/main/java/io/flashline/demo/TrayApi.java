package io.flashline.demo;

import io.flashline.core.web.Body;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.files.Names;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/slots/{slot}/simulated-card")
@Tag(name = "Demo")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.SLOTS)
public class TrayApi {
    private final Tray tray;

    /** {@code eraseSeconds} is how long the card takes over an erase. */
    @Schema(examples = "{\"sample\": \"cfast\"}")
    public record NewCard(
            String sample,
            @Nullable String serial,
            @Default("0") int eraseSeconds) {}

    public record CardLabel(String partNumber, String serial) {}

    TrayApi(Tray tray) {
        this.tray = tray;
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Puts a new simulated card into a slot of the demo",
            description = "Samples: cfast, eusb, ssd, worn, wrong-label and more.")
    public CardLabel insertCard(@RestPath String slot, @Nullable NewCard body) {
        NewCard card = Body.required(body);
        BadInput.unless(card.eraseSeconds >= 0 && card.eraseSeconds <= 600, "eraseSeconds", "must be from 0 to 600.");
        DemoCard sample = BadInput.in("sample", () -> Names.parse(DemoCard.class, card.sample));
        return new CardLabel(
                sample.part(), tray.insert(slot, sample, card.serial, Duration.ofSeconds(card.eraseSeconds)));
    }

    @DELETE
    @Operation(summary = "Pulls it out")
    public void pullCard(@RestPath String slot) {
        tray.pull(slot);
    }
}
