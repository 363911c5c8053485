package io.flashline.hub;

import static java.util.Objects.requireNonNull;

import io.flashline.core.access.Tokens;
import io.flashline.core.orders.PlantCounts;
import io.flashline.core.store.Runs;
import io.flashline.core.store.SharedTransactions;
import io.flashline.plant.Poll;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Answers the stations' polls. Those that arrive together share a transaction, and most of what it reads. */
@Singleton
class Polls {
    private record Asked(SecurityIdentity caller, Poll.Request request) {}

    private final Members members;
    private final Feed feed;
    private final PlantCounts counts;
    private final Runs runs;
    private final Loans loans;
    private final SharedTransactions<Asked, Poll.News> transactions =
            new SharedTransactions<>("polls", this::answerAll);

    Polls(Members members, Feed feed, PlantCounts counts, Runs runs, Loans loans) {
        this.members = members;
        this.feed = feed;
        this.counts = counts;
        this.runs = runs;
        this.loans = loans;
    }

    Poll.News answer(SecurityIdentity caller, Poll.Request request) {
        feed.seed();
        return transactions.ask(new Asked(Tokens.detached(caller), request));
    }

    private List<Poll.News> answerAll(List<Asked> batch) {
        long counted = runs.lastSeq();
        Map<Long, Feed.Page> pages = new HashMap<>();
        batch.forEach(asked -> pages.computeIfAbsent(asked.request.position().feed(), feed::after));
        // A station that is ahead has followed a database that was since restored.
        long earliest = batch.stream()
                .mapToLong(asked -> asked.request.position().counts())
                .map(known -> known > counted ? -1 : known)
                .min()
                .orElseThrow();
        Map<String, Integer> changed = counts.changedAfter(earliest);
        Set<String> scarce = loans.scarce();
        members.load(
                batch.stream().map(asked -> asked.request.report().station()).toList());
        return batch.stream()
                .map(asked -> {
                    Feed.Page page =
                            requireNonNull(pages.get(asked.request.position().feed()));
                    Members.Member member = members.hear(asked.caller, asked.request.report());
                    return new Poll.News(
                            page.filings(),
                            page.more(),
                            asked.request.position().counts() == counted ? Map.<String, Integer>of() : changed,
                            new Poll.Position(page.end(), counted),
                            scarce,
                            member.joinedAt(),
                            member.heardAt(),
                            member.head());
                })
                .toList();
    }
}
