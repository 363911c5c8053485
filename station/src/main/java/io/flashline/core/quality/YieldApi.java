package io.flashline.core.quality;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/yield")
@Tag(name = "Yield")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.READ)
public class YieldApi {
    private final Facts facts;

    public record Filters(
            @RestQuery @Schema(description = "A day of the plant, or an instant") @Nullable
            String from,

            @RestQuery @Schema(description = "The last day, or the instant after the last") @Nullable
            String to,

            @RestQuery @Nullable String shift,
            @RestQuery @Nullable String part,
            @RestQuery @Nullable String order,
            @RestQuery @Nullable String lot,
            @RestQuery @Nullable String station,
            @RestQuery @Nullable String slot,
            @RestQuery @Nullable String operator,

            @RestQuery @DefaultValue("part") @Schema(implementation = Dimension.class)
            String by,

            @RestQuery @DefaultValue("day") @Schema(implementation = Calendar.Span.class)
            String period) {}

    record YieldReport(
            @JsonUnwrapped Tally.Figures total,
            List<Group> groups,
            List<PeriodYield> periods,
            List<Report.Failure> codes,
            List<Report.StepTime> steps) {}

    record Group(String name, @JsonUnwrapped Tally.Figures figures) {}

    record PeriodYield(
            String name,
            Instant from,
            Instant to,
            @JsonUnwrapped Tally.Figures figures) {}

    YieldApi(Facts facts) {
        this.facts = facts;
    }

    @GET
    @Operation(summary = "First-pass and final yield")
    public YieldReport getYield(@BeanParam Filters filters) {
        Report report = Question.of(Query.of(filters)).answer(facts);
        return new YieldReport(
                report.total.figures(),
                report.groups.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey(Question.BY_NAME))
                        .map(group -> new Group(group.getKey(), group.getValue().figures()))
                        .toList(),
                report.periods.entrySet().stream()
                        .map(each -> new PeriodYield(
                                each.getKey().name(),
                                Instant.ofEpochMilli(each.getKey().from()),
                                Instant.ofEpochMilli(each.getKey().to()),
                                each.getValue().figures()))
                        .toList(),
                report.failures(),
                report.stepTimes());
    }
}
