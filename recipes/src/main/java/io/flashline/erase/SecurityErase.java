package io.flashline.erase;

import io.flashline.ata.Security;
import io.flashline.bulk.Content;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import io.flashline.sat.AtaLink;
import java.util.Optional;

/** SECURITY ERASE UNIT, which needs a password that must never stay on the card. */
record SecurityErase(boolean enhanced) implements Eraser {
    @Override
    public Optional<String> obstacle(Bench bench) {
        Security security = bench.identity().security();
        if (!security.supported() || (enhanced && !security.enhancedErase())) {
            return Optional.of(CARD_LACKS_IT);
        }
        return bench.site()
                .unqualifiedAdapter(bench.disk().attachment())
                .map(adapter -> "the USB adapter " + adapter + " is not in qualified-adapters");
    }

    @Override
    public void requireReady(Bench bench) {
        Stop.unless(
                !bench.identity().security().frozen(),
                Cause.FROZEN,
                "The card's security is frozen, usually by the PC's firmware at boot. Only a power cycle of the card thaws it.");
    }

    @Override
    public Optional<Content> erase(Bench bench, Plan plan) {
        AtaLink link = bench.link();
        String password = bench.site().password();
        bench.dial().waiting("Security erase", EraseTime.estimate(bench.identity(), enhanced));
        try {
            link.execute(Security.setPassword(password));
            // Nothing may come between these two.
            link.execute(Security.erasePrepare());
            link.execute(Security.eraseUnit(password, enhanced, EraseTime.timeout(bench.identity(), enhanced)));
            Stop.unless(
                    !bench.reidentify().security().enabled(),
                    Cause.ERASE_FAILED,
                    "The card reported an erase, but did not drop its password as an erase must.");
            return Optional.empty();
        } catch (RuntimeException e) {
            try {
                Password.remove(bench);
            } catch (RuntimeException stuck) {
                bench.traveller().mark("The station's password may still be on the card. Its next run removes it.");
            }
            throw e;
        }
    }
}
