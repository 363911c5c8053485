package io.flashline.core.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.refusal.Conflict;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SerialClaimsTest {
    @Test
    void aRangeIsRefusedExactlyIfOneOfItsSerialsIsTaken() {
        Random random = new Random(1);
        int refused = 0;
        for (int plant = 0; plant < 200; plant++) {
            SerialClaims claims = new SerialClaims();
            Set<String> taken = new HashSet<>();
            for (int order = 0; order < 10; order++) {
                String form =
                        List.of("AB%03d", "AB%04d", "A%04d", "A0B%02d", "%05d").get(random.nextInt(5));
                int first = random.nextInt(60);
                List<String> serials = IntStream.rangeClosed(first, first + random.nextInt(30))
                        .mapToObj(form::formatted)
                        .toList();
                String number = "WO-" + order;
                SerialRange range = new SerialRange(serials.get(0), serials.get(serials.size() - 1));
                if (Collections.disjoint(taken, serials)) {
                    claims.add(number, range);
                    taken.addAll(serials);
                } else {
                    assertThatThrownBy(() -> claims.add(number, range)).isInstanceOf(Conflict.class);
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(200, 1800);
    }
}
