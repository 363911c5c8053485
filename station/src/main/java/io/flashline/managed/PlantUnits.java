package io.flashline.managed;

import static java.util.Objects.requireNonNull;

import io.flashline.disk.Pause;
import io.flashline.files.Names;
import io.flashline.language.LinePhrase;
import io.flashline.language.Phrases;
import io.flashline.mes.Denied;
import io.flashline.mes.HubClient;
import io.flashline.message.Message;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Serials;
import io.flashline.run.Stop;
import io.flashline.setup.Settings;
import io.flashline.setup.Setup;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the hub what the plant knows of a unit. On a station that is not managed, the plant knows nothing. */
@Singleton
public class PlantUnits {
    /** A card can be carried to the next station faster than its run gets to the hub. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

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
            return others.isEmpty()
                    ? own
                    : Stream.concat(own.stream(), others.stream())
                            .sorted(Comparator.comparing(Run::finishedAt))
                            .toList();
        }
    }

    public record Elsewhere(String station, String slot, boolean running) {}

    public record Refusal(String code, String message) {}

    private final Setup setup;
    private final HubClient hub;

    PlantUnits(Setup setup, HubClient hub) {
        this.setup = setup;
        this.hub = hub;
    }

    /** Nothing if the hub is away. {@link #admit} is what decides about that. */
    public Answer history(String serial) {
        try {
            return setup.isManaged() && hub.silence().isEmpty() && Serials.isUsable(serial)
                    ? hub.ask("unit", new Question(serial, null), Answer.class)
                    : Answer.NOTHING;
        } catch (IOException e) {
            return Answer.NOTHING;
        }
    }

    /** Throws Stop if the hub, or the lack of its word, holds the unit. The caller holds the runs against the rules. */
    public Answer admit(String serial, Admission admission) {
        if (!setup.isManaged()) {
            return Answer.NOTHING;
        }
        Answer answer;
        try {
            // Under mark, no card waits for a hub that is known to be away.
            Optional<String> silence = hub.silence().filter(why -> marks());
            if (silence.isPresent()) {
                throw new IOException(silence.get());
            }
            answer = askUntilReported(new Question(serial, admission));
        } catch (Denied e) {
            throw new Stop(Cause.HUB_UNREACHABLE, "The hub refuses this station. " + e.getMessage());
        } catch (IOException e) {
            return inDoubt(Answer.NOTHING, LinePhrase.MARK_HUB.with(e.getMessage()));
        }
        if (answer.refusal != null) {
            throw new Stop(Names.parse(Cause.class, answer.refusal.code), answer.refusal.message);
        }
        Elsewhere other = answer.elsewhere;
        if (other == null) {
            return answer;
        }
        Stop.unless(
                !other.running,
                Cause.DUPLICATE_SERIAL,
                "The card in slot " + other.slot + " of " + other.station + " has the same serial.");
        return inDoubt(answer, LinePhrase.MARK_STARTED_ELSEWHERE.with(other.station));
    }

    private Answer askUntilReported(Question question) throws IOException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        Answer answer = hub.ask("unit", question, Answer.class);
        while (answer.elsewhere != null && answer.refusal == null && System.nanoTime() - deadline < 0) {
            Pause.of(Duration.ofSeconds(1));
            answer = hub.ask("unit", question, Answer.class);
        }
        return answer;
    }

    private Answer inDoubt(Answer answer, Message why) {
        Stop.unless(marks(), Cause.HUB_UNREACHABLE, why.english());
        return answer.marked(why);
    }

    private boolean marks() {
        return requireNonNull(setup.settings().hub()).whenUnreachable() == Settings.Mes.Unreachable.MARK;
    }
}
