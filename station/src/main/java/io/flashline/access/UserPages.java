package io.flashline.access;

import io.flashline.files.Names;
import io.flashline.ui.Cell;
import io.flashline.ui.Grid;
import io.flashline.ui.Listing;
import io.flashline.ui.Reply;
import io.flashline.ui.UsersPage;
import io.flashline.web.Frames;
import io.flashline.web.Pages;
import io.flashline.web.Query;
import io.flashline.web.Rights;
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

@Path("/users")
@Produces(Pages.HTML)
@RolesAllowed(Rights.ADMIN)
public class UserPages {
    private final Frames frames;
    private final Users users;
    private final Credentials credentials;

    private record TokenForm(String name, List<Credentials.Scope> scopes) {}

    UserPages(Frames frames, Users users, Credentials credentials) {
        this.frames = frames;
        this.users = users;
        this.credentials = credentials;
    }

    @GET
    public TemplateInstance page() {
        Grid people = new Listing<User>()
                .column("Name", User::name)
                .column("Role", user -> Names.of(user.role()))
                .column("Badge", User::badge)
                .column("Password", user -> user.passwordHash() == null ? "none" : "set")
                .column(
                        "State",
                        user -> user.active()
                                ? Cell.of("active").toned("pass")
                                : Cell.of("disabled").toned("aborted"))
                .column(
                        "",
                        user -> Cell.button(
                                user.active() ? "Disable" : "Enable",
                                Query.NONE
                                        .with("name", user.name())
                                        .with("active", !user.active())
                                        .at("/users/active")))
                .grid(users.all(), "");
        Grid tokens = new Listing<Credentials.Token>()
                .column("Name", Credentials.Token::name)
                .column("Scopes", token -> Credentials.describe(token.scopes()))
                .column("Made", token -> frames.time(token.madeAt()))
                .column(
                        "",
                        token -> credentials.works(token)
                                ? Cell.button("Revoke", "/users/tokens/" + token.hash() + "/revoke")
                                : "revoked")
                .grid(credentials.tokens(), "No tokens yet.");
        return new UsersPage(frames.at("/users"), people, tokens);
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(MultivaluedMap<String, String> form) {
        users.save(Pages.bind(form, Users.Form.class), frames.user());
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
        TokenForm token = Pages.bind(form, TokenForm.class);
        String secret = "fl_" + Credentials.random(24);
        credentials.addToken(secret, token.name, token.scopes, frames.user());
        return new Reply(true, "Copy this token now. It is not shown again: " + secret);
    }

    @POST
    @Path("tokens/{hash}/revoke")
    public Response revoke(String hash) {
        credentials.revoke(hash, frames.user());
        return Pages.goTo("/users");
    }
}
