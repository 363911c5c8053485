package io.flashline.plant;

import static java.util.Objects.requireNonNull;

import io.flashline.core.language.Phrases;
import io.flashline.core.store.RunOrder;
import io.flashline.core.store.RunRow;
import io.flashline.message.Message;
import io.flashline.run.Run;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a station asks its hub about a unit, and what it is told. */
public final class PlantUnits {
    private PlantUnits() {}

    /** With an {@code admission} the unit is about to be written to. The hub then notes where, and asks its MES. */
    public record Question(String serial, @Nullable Admission admission) {}

    public record Admission(
            String slot, String part, @Nullable String order) {}

    /**
     * @param forgiven the runs from before a supervisor's release
     * @param elsewhere where the unit was last started, if the hub has no run from there yet
     * @param refusal the MES's
     * @param mark for the run, if a question went unanswered. A hub of an earlier version gives no {@code markSentences}
     */
    public record Answer(
            List<Run> runs,
            List<UUID> forgiven,
            @Nullable Elsewhere elsewhere,
            @Nullable Refusal refusal,
            @Nullable String mark,
            @Nullable List<Message.Sentence> markSentences) {
        public static final Answer NOTHING = new Answer(List.of(), List.of(), null, null, null, null);

        public Answer marked(Message more) {
            Message all = more.then(marks().orElse(List::of));
            return new Answer(runs, forgiven, elsewhere, refusal, all.english(), all.sentences());
        }

        public Optional<Message> marks() {
            return Optional.ofNullable(markSentences)
                    .map(Message::of)
                    .or(() -> Optional.ofNullable(mark).map(Phrases::stored));
        }

        /** Oldest first. By themselves, a station's own runs stay in the journal's order, whatever its clock said. */
        public List<Run> withOwn(List<Run> own) {
            Set<UUID> known = own.stream().map(Run::id).collect(Collectors.toSet());
            List<Run> others =
                    runs.stream().filter(run -> !known.contains(run.id())).toList();
            Map<UUID, Run> all =
                    Stream.concat(own.stream(), others.stream()).collect(Collectors.toMap(Run::id, run -> run));
            return others.isEmpty()
                    ? own
                    : RunOrder.of(all.values().stream()
                                    .map(run -> RunRow.of(run, 0, 0).following(run.follows()))
                                    .toList())
                            .stream()
                            .map(row -> requireNonNull(all.get(row.id)))
                            .toList();
        }
    }

    public record Elsewhere(String station, String slot, boolean running) {}

    public record Refusal(String code, String message) {}
}
