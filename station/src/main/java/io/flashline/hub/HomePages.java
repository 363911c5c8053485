package io.flashline.hub;

import io.flashline.core.web.Pages;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

@HubOnly
@Path("/")
@PermitAll
public class HomePages {
    @GET
    public Response home() {
        return Pages.seeOther("/yield");
    }
}
