package io.flashline.core.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Writes;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.message.Message;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import io.flashline.run.Stop;
import io.flashline.ui.ErrorPage;
import io.flashline.ui.Reply;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkus.logging.Log;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Every failure as a sentence: an RFC 9457 document for the API, a line for a form, and otherwise a page. */
public class Problems {
    public static final String PROBLEM_JSON = "application/problem+json";

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Problem(
            String type,
            String title,
            int status,
            String detail,
            @Nullable String field) {
        public static Problem of(int status, String detail, @Nullable String field) {
            return new Problem("about:blank", HttpResponseStatus.valueOf(status).reasonPhrase(), status, detail, field);
        }
    }

    private final Frames frames;
    private final Setup setup;

    private final Writes writes;

    Problems(Frames frames, Setup setup, Writes writes) {
        this.writes = writes;
        this.frames = frames;
        this.setup = setup;
    }

    @ServerExceptionMapper
    Response signIn(UnauthorizedException e, RoutingContext request) {
        return isForm(request)
                ? Pages.goTo("/sign-in")
                : Pages.seeOther(
                        Query.NONE.with("next", request.request().uri()).at("/sign-in"));
    }

    @ServerExceptionMapper
    Response forbidden(ForbiddenException e, RoutingContext request) {
        return answer(
                Problem.of(
                        403,
                        isApi(request)
                                ? "The token or user lacks the scope for this."
                                : "Your role does not allow this. A badge signs anyone in as an operator only: sign in with a password for more.",
                        null),
                request);
    }

    @ServerExceptionMapper({MismatchedInputException.class, RuntimeException.class, IOException.class})
    Response failed(Exception e, RoutingContext request) {
        Problem problem = problem(e);
        Throwable refusal = e instanceof WebApplicationException ? e.getCause() : e;
        return answer(problem, refusal instanceof Message said ? said : Message.plain(problem.detail), request);
    }

    private Problem problem(Throwable e) {
        if (e instanceof BadInput bad) {
            return Problem.of(400, bad.getMessage(), bad.field().orElse(null));
        }
        if (e instanceof NotFound missing) {
            return Problem.of(404, missing.getMessage(), null);
        }
        if (e instanceof Conflict conflict) {
            return Problem.of(409, conflict.getMessage(), null);
        }
        if (e instanceof WebApplicationException web) {
            return e.getCause() instanceof BadInput bad
                    ? problem(bad)
                    : Problem.of(
                            web.getResponse().getStatus(),
                            String.valueOf(e.getMessage())
                                    .replace(
                                            "Unable to find matching target resource method",
                                            "There is nothing at this address."),
                            null);
        }
        Log.error("A request failed: " + e, e);
        return Problem.of(
                500,
                e instanceof UncheckedIOException io
                        ? Stop.of(io).getMessage()
                        : "The station has a fault. " + writes.advice(e, setup.data()),
                null);
    }

    private Response answer(Problem problem, RoutingContext request) {
        return answer(problem, Message.plain(problem.detail), request);
    }

    private Response answer(Problem problem, Message detail, RoutingContext request) {
        Response.ResponseBuilder response = Response.status(problem.status);
        if (isApi(request)) {
            return response.type(PROBLEM_JSON).entity(Json.write(problem)).build();
        }
        TemplateInstance html = isForm(request)
                ? isOfLine(request) ? frames.reply(false, detail) : new Reply(false, problem.detail)
                : new ErrorPage(frames.at(""), problem.title, problem.detail);
        return response.type(Pages.HTML).entity(html.render()).build();
    }

    private static boolean isApi(RoutingContext request) {
        return request.normalizedPath().startsWith("/api/");
    }

    private static boolean isOfLine(RoutingContext request) {
        return request.normalizedPath().matches("/(line|demo)/.*");
    }

    private static boolean isForm(RoutingContext request) {
        return request.request().getHeader("HX-Request") != null;
    }
}
