package io.flashline.line.hublink;

import static java.util.Objects.requireNonNull;

import io.flashline.core.language.LinePhrase;
import io.flashline.core.mes.Denied;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.disk.Pause;
import io.flashline.files.Names;
import io.flashline.message.Message;
import io.flashline.plant.PlantUnits;
import io.flashline.run.Cause;
import io.flashline.run.Serials;
import io.flashline.run.Stop;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Asks the hub what the plant knows of a unit.  */
@Singleton
record UnitQuestions(Setup setup, HubClient hub) {
    /** A card can be carried to the next station faster than its run gets to the hub. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    PlantUnits.Answer history(String serial) {
        try {
            return hub.silence().isEmpty() && Serials.isUsable(serial)
                    ? hub.ask("unit", new PlantUnits.Question(serial, null), PlantUnits.Answer.class)
                    : PlantUnits.Answer.NOTHING;
        } catch (IOException e) {
            return PlantUnits.Answer.NOTHING;
        }
    }

    PlantUnits.Answer admit(String serial, PlantUnits.Admission admission) {

        PlantUnits.Answer answer;
        try {
            // Under mark, no card waits for a hub that is known to be away.
            Optional<String> silence = hub.silence().filter(why -> marks());
            if (silence.isPresent()) {
                throw new IOException(silence.get());
            }
            answer = askUntilReported(new PlantUnits.Question(serial, admission));
        } catch (Denied e) {
            throw new Stop(Cause.HUB_UNREACHABLE, "The hub refuses this station. " + e.getMessage());
        } catch (IOException e) {
            return inDoubt(PlantUnits.Answer.NOTHING, LinePhrase.MARK_HUB.with(e.getMessage()));
        }
        PlantUnits.Refusal refusal = answer.refusal();
        if (refusal != null) {
            throw new Stop(Names.parse(Cause.class, refusal.code()), refusal.message());
        }
        PlantUnits.Elsewhere other = answer.elsewhere();
        if (other == null) {
            return answer;
        }
        Stop.unless(
                !other.running(),
                Cause.DUPLICATE_SERIAL,
                "The card in slot " + other.slot() + " of " + other.station() + " has the same serial.");
        return inDoubt(answer, LinePhrase.MARK_STARTED_ELSEWHERE.with(other.station()));
    }

    private PlantUnits.Answer askUntilReported(PlantUnits.Question question) throws IOException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        PlantUnits.Answer answer = hub.ask("unit", question, PlantUnits.Answer.class);
        while (answer.elsewhere() != null && answer.refusal() == null && System.nanoTime() - deadline < 0) {
            Pause.of(Duration.ofSeconds(1));
            answer = hub.ask("unit", question, PlantUnits.Answer.class);
        }
        return answer;
    }

    private PlantUnits.Answer inDoubt(PlantUnits.Answer answer, Message why) {
        Stop.unless(marks(), Cause.HUB_UNREACHABLE, why.english());
        return answer.marked(why);
    }

    private boolean marks() {
        return requireNonNull(setup.settings().hub()).whenUnreachable() == Settings.Mes.Unreachable.MARK;
    }
}
