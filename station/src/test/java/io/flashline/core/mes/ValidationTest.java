package io.flashline.core.mes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'ValidationResults': [{'Result': 'Passed'}]}",
                "\uFEFF{'validationResults': [{'uniqueIdentifier': 'S1', 'result': 'passed', 'failureCode': 0}]}",
                "{'ValidationResults': [{'UniqueIdentifier': 'S2', 'Result': 'Passed'}, {'UnitIdentifier': 'S1', 'Result': 'Passed'}]}",
                "{'Result': {'Result': 'Success', 'ResultCode': 0, 'Message': null}, 'PrimaryResult': {'UniqueIdentifier': 'S1', 'Result': 'Passed'}, 'ValidationResults': []}",
                "{'PrimaryResult': {'UniqueIdentifier': 'TRAY', 'Result': 'Passed'}, 'Results': [{'Result': 'Passed'}]}",
                "{'MessageName': 'x', 'MessageBody': {'PrimaryResult': {'Result': 'Passed'}, 'ValidationResults': null}}"
            })
    void aPassForThisUnitLetsItGoOn(String body) throws IOException {
        assertThat(objection(200, body)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'PrimaryResult': {'Result': 'Failed'}, 'ValidationResults': [{'Result': 'Passed'}]}",
                "{'PrimaryResult': 'Failed', 'ValidationResults': [{'Result': 'Passed'}]}",
                "{'ValidationResults': [{'Result': 'Passed'}, {'Result': 'Failed'}]}",
                "{'ValidationResults': [{'UnitIdentifier': 'S2', 'Result': 'Passed'}, {'UnitIdentifier': 'S1', 'Result': 'Failed'}]}",
                "{'ValidationResults': [{'UniqueIdentifier': 'S1', 'Result': 'Passed'}, {'UniqueIdentifier': 'TRAY', 'Result': 'Failed'}]}",
                "{'validationResults': [{'result': 'Failed'}]}",
                "{'validation_results': [{'result': 'Failed'}], 'ValidationResults': [{'Result': 'Passed'}]}",
                "{'Result': {'Result': 'Failed'}, 'PrimaryResult': {'Result': 'Passed'}}",
                "{'Status': 'Failed', 'ValidationResults': [{'Result': 'Passed'}]}"
            })
    void aFailureAnywhereHoldsTheUnit(String body) throws IOException {
        assertThat(objection(200, body).orElseThrow())
                .startsWith("The MES says")
                .contains("Failed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "OK",
                "<html>Sign in</html>",
                "{}",
                "[]",
                "{'Result': {'Result': 'Success'}}",
                "{'ValidationResults': [{'Result': 'Passed'}",
                "{'ValidationResults': [{'Result': 'Passed'}]} {'ValidationResults': [{'Result': 'Failed'}]}",
                "{'ValidationResults': [{'Result': 'Failed', 'Result': 'Passed'}]}",
                "{'ValidationResults': [{'result': 'Failed', 'Result': 'Passed'}]}",
                "{'ValidationResults': [{'Result': 'Passed'}, {'Outcome': 'scrap'}]}",
                "{'ValidationResults': [{'Result': 0}]}",
                "{'ValidationResults': [{'Result': 'Skipped'}]}",
                "{'ValidationResults': [{'UnitIdentifier': 'S2', 'Result': 'Passed'}]}",
                "{'PrimaryResult': {'Result': 'Passed'}, 'ValidationResults': [{'UniqueIdentifier': 'S2', 'Result': 'Passed'}]}"
            })
    void whatCannotBeUnderstoodIsNoYes(String body) throws IOException {
        assertThat(objection(200, body)).isPresent();
    }

    @Test
    void aServersErrorIsNoAnswerUnlessItFailsTheUnit() throws IOException {
        assertThat(objection(
                        500, "{'ValidationResults': [{'Result': 'Failed', 'FailureCode': 7, 'Message': 'scrapped'}]}"))
                .contains("The MES says: Failed 7 scrapped");
        assertThat(objection(403, "")).contains("The MES says: HTTP 403");
        for (String body :
                List.of("", "{'Result': {'Result': 'Failed'}}", "{'ValidationResults': [{'Result': 'Passed'}]}")) {
            assertThatThrownBy(() -> objection(503, body)).isInstanceOf(IOException.class);
        }
    }

    private static Optional<String> objection(int status, String body) throws IOException {
        return Validation.objection(
                new Http.Answer(status, HttpHeaders.of(Map.of(), (name, value) -> true), body.replace('\'', '"')),
                "S1");
    }
}
