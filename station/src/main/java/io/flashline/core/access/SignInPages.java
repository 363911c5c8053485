package io.flashline.core.access;

import io.flashline.core.setup.Setup;
import io.flashline.core.store.Runs;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.files.BadInput;
import io.flashline.ui.SignInPage;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/")
@Produces(Pages.HTML)
@PermitAll
public class SignInPages {
    private final Frames frames;
    private final Door door;
    private final Users users;
    private final Runs runs;
    private final Setup setup;

    SignInPages(Frames frames, Door door, Users users, Runs runs, Setup setup) {
        this.setup = setup;
        this.runs = runs;
        this.frames = frames;
        this.door = door;
        this.users = users;
    }

    @GET
    @Path("sign-in")
    public TemplateInstance page(@RestQuery @DefaultValue("/") String next, UriInfo address) {
        Query query = Query.of(address);
        // The provider's own refusal comes as "error".
        String problem = query.get("provider").or(() -> query.get("error")).isEmpty()
                ? ""
                : query.choice("provider", SignOnRefusal.FAILED).sentence;
        return new SignInPage(
                frames.at(""),
                next,
                setup.settings().singleSignOn() == null
                        ? ""
                        : Query.NONE.with("next", next).at(ProviderTenant.PATH),
                problem);
    }

    @POST
    @Path("sign-in")
    public Response signIn(
            @RestForm @DefaultValue("") String name,
            @RestForm @DefaultValue("") String password,
            @RestForm @DefaultValue("") String replacement,
            @RestForm @DefaultValue("/") String next,
            RoutingContext request)
            throws IOException {
        User user = door.check(name, password, request);
        if (!replacement.isEmpty()) {
            user = users.changePassword(user, replacement);
        }
        BadInput.unless(!user.oneTime(), "This is a one-time password. Enter a new one as well.");
        door.admit(user, false, request);
        // A new station opens on what is left to set up, unless another page was asked for. With no slots, "/" leads to
        // teaching.
        if (List.of("/", "/slots/teach").contains(next)
                && !replacement.isEmpty()
                && user.role() == Role.ADMIN
                && runs.lastSeq() == 0) {
            return Pages.goTo("/settings");
        }
        return Pages.goTo(local(next));
    }

    @POST
    @Path("sign-out")
    public Response signOut(RoutingContext request) {
        door.signOut(request);
        return Pages.goTo("/");
    }

    /** Never another site. */
    static String local(String next) {
        return next.matches("/(\\w[!-~]*)?") ? next : "/";
    }
}
