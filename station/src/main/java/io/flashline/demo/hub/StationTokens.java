package io.flashline.demo.hub;

import io.flashline.core.access.Tokens;
import io.flashline.demo.Showroom;
import io.flashline.hub.Stock;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.IntStream;

/** Gives the demo's hub a token for each of its stations. */
@Singleton
class StationTokens {
    void add(@Observes Showroom.Furnished event, Stock stock, Tokens tokens) {
        stock.require(true);
        IntStream.rangeClosed(1, Showroom.MOST_STATIONS)
                .mapToObj(Showroom::stationName)
                .forEach(name ->
                        tokens.add(name, name, List.of(Tokens.Scope.FORWARD, Tokens.Scope.FOLLOW), Showroom.BY));
    }
}
