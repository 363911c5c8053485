package io.flashline.core.access;

import io.flashline.core.language.Languages;
import io.flashline.core.web.Forms;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.files.Names;
import io.flashline.ui.Cell;
import io.flashline.ui.Field;
import io.flashline.ui.Frame;
import io.flashline.ui.Grid;
import io.flashline.ui.Listing;
import io.flashline.ui.Reply;
import io.flashline.ui.UsersPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/users")
@Produces(Pages.HTML)
@RolesAllowed(Rights.ADMIN)
public class UserPages {
    private final Frames frames;
    private final Users users;
    private final Tokens tokens;
    private final WallClock clock;
    private final Languages languages;

    private record TokenForm(
            String name,
            List<Tokens.Scope> scopes,
            @Nullable String station) {}

    UserPages(Frames frames, Users users, Tokens tokens, WallClock clock, Languages languages) {
        this.frames = frames;
        this.users = users;
        this.tokens = tokens;
        this.clock = clock;
        this.languages = languages;
    }

    @GET
    public TemplateInstance page() {
        Frame frame = frames.at("/users");
        Grid people = new Listing<User>()
                .column("Name", User::name)
                .column("Role", user -> Names.of(user.role()))
                .column("Badge", User::badge)
                .column("Language", User::language)
                .column("Password", user -> user.passwordHash() == null ? "none" : "set")
                .column(
                        "State",
                        user -> user.active()
                                ? Cell.of("active").toned("pass")
                                : Cell.of("disabled").toned("aborted"))
                .column(
                        "",
                        user -> !frame.hubCopy().isEmpty()
                                ? ""
                                : Cell.button(
                                        user.active() ? "Disable" : "Enable",
                                        Query.NONE
                                                .with("name", user.name())
                                                .with("active", !user.active())
                                                .at("/users/active")))
                .grid(users.all(), "");
        Grid programs = new Listing<Token>()
                .column("Name", Token::name)
                .column("Scopes", token -> String.join(", ", token.rights()))
                .column("Station", Token::station)
                .column("Made", token -> clock.time(token.madeAt()))
                .column(
                        "",
                        token -> tokens.works(token)
                                ? Cell.button("Revoke", "/users/tokens/" + token.hash() + "/revoke")
                                : "revoked")
                .grid(tokens.all(), "No tokens yet.");
        return new UsersPage(
                frame,
                people,
                programs,
                languages.all().stream()
                        .map(language -> new Field(language.name(), language.tag()))
                        .toList());
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(MultivaluedMap<String, String> form) {
        users.save(Forms.bind(form, Users.Form.class), frames.user());
        return Pages.goTo("/users");
    }

    @POST
    @Path("active")
    public Response setActive(@RestQuery @DefaultValue("") String name, @RestQuery boolean active) {
        users.setActive(name, active, frames.user());
        return Pages.goTo("/users");
    }

    @POST
    @Path("tokens")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public TemplateInstance addToken(MultivaluedMap<String, String> form) {
        TokenForm token = Forms.bind(form, TokenForm.class);
        String secret = Tokens.newSecret();
        tokens.add(secret, token.name, token.scopes, token.station, frames.user());
        return new Reply(true, "Copy this token now. It is not shown again: " + secret);
    }

    @POST
    @Path("tokens/{hash}/revoke")
    public Response revoke(String hash) {
        tokens.revoke(hash, frames.user());
        return Pages.goTo("/users");
    }
}
