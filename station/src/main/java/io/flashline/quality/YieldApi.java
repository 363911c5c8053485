package io.flashline.quality;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flashline.web.Query;
import io.flashline.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1/yield")
@Tag(name = "Yield")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.READ)
public class YieldApi {
    private final Facts facts;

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
    @Parameter(name = "shift", in = ParameterIn.QUERY)
    @Parameter(name = "part", in = ParameterIn.QUERY)
    @Parameter(name = "order", in = ParameterIn.QUERY)
    @Parameter(name = "lot", in = ParameterIn.QUERY)
    @Parameter(name = "station", in = ParameterIn.QUERY)
    @Parameter(name = "slot", in = ParameterIn.QUERY)
    @Parameter(name = "operator", in = ParameterIn.QUERY)
    @Parameter(name = "from", in = ParameterIn.QUERY, description = "A day of the plant, or an instant")
    @Parameter(name = "to", in = ParameterIn.QUERY, description = "The last day, or the instant after the last")
    @Parameter(
            name = "by",
            in = ParameterIn.QUERY,
            description = "shift, part, order, lot, station, slot or operator. Default: part")
    @Parameter(name = "period", in = ParameterIn.QUERY, description = "hour, shift, day, week or month. Default: day")
    public YieldReport report(@Context UriInfo address) {
        Report report = Question.of(Query.of(address)).answer(facts);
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
