package io.flashline.core.mes;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.flashline.catalog.Measurement;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Messages in the shape of IPC-CFX. CFX itself runs on AMQP, so these are not compliant. */
final class Cfx {
    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonNaming(PropertyNamingStrategies.UpperCamelCaseStrategy.class)
    private @interface Message {}

    @Message
    record ValidateUnits(
            String station,
            @Nullable String workOrder,
            String partNumber,
            List<String> validations,
            String primaryIdentifier,
            List<Unit> units) {}

    @Message
    record Unit(String unitIdentifier, @Nullable Integer positionNumber) {}

    @Message
    record UnitsTested(
            UUID transactionId,
            String testMethod,
            String recipeName,
            String recipeRevision,
            List<TestedUnit> testedUnits) {}

    @Message
    record TestedUnit(
            String unitIdentifier, @Nullable Integer unitPositionNumber, String overallResult, List<Test> tests) {}

    @Message
    record Test(
            String testName,
            Instant testStartTime,
            Instant testEndTime,
            String result,
            @Nullable String error,
            List<Measured> measurements) {}

    /** The SDK's Measurement is abstract, and its reader heeds a type only as the first field. */
    @Message
    @JsonPropertyOrder("$type")
    record Measured(@JsonProperty("$type") String type, String measurementName, String result, Value measuredValue) {}

    @Message
    record Value(
            long value,
            String valueUnits,
            @Nullable Long minimumAcceptableValue,
            @Nullable Long maximumAcceptableValue) {}

    private Cfx() {}

    static UnitsTested of(Run run) {
        List<Test> tests = run.steps().stream()
                .map(step -> new Test(
                        step.name(),
                        step.startedAt(),
                        step.startedAt().plusMillis(step.millis()),
                        result(step.outcome()),
                        step.outcome() == Outcome.PASS ? null : run.code() + ": " + run.message(),
                        step.measurements().stream().map(Cfx::measured).toList()))
                .toList();
        return new UnitsTested(
                run.id(),
                "Automated",
                run.recipe().name(),
                run.recipe().hash(),
                List.of(new TestedUnit(run.serial(), position(run.slot()), result(run.outcome()), tests)));
    }

    static ValidateUnits question(String station, @Nullable String order, String part, String serial, String slot) {
        return new ValidateUnits(
                station,
                order,
                part,
                List.of("UnitRouteValidation", "UnitStatusValidation"),
                serial,
                List.of(new Unit(serial, position(slot))));
    }

    private static @Nullable Integer position(String slot) {
        return slot.matches("\\d{1,4}") ? Integer.valueOf(slot) : null;
    }

    private static Measured measured(Measurement each) {
        return new Measured(
                "CFX.Structures.NumericMeasurement, CFX",
                each.name(),
                result(each.passes() ? Outcome.PASS : Outcome.FAIL),
                new Value(each.value(), each.unit(), each.min(), each.max()));
    }

    private static String result(Outcome outcome) {
        return switch (outcome) {
            case PASS -> "Passed";
            case FAIL -> "Failed";
            case ERROR -> "Error";
            case ABORTED -> "Aborted";
        };
    }
}
