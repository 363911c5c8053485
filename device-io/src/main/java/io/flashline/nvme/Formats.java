package io.flashline.nvme;

import io.flashline.card.Erase;
import io.flashline.card.Identity;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The ways in which a drive says that it can be formatted. */
public final class Formats {
    private Formats() {}

    /** Empty for a card of another protocol. */
    public static Set<Erase> of(Identity card) {
        Set<Erase> formats = EnumSet.noneOf(Erase.class);
        Optional<Controller> controller = NvmePages.of(card.pages()).map(NvmePages::controller);
        controller.filter(Controller::canFormat).ifPresent(unused -> formats.add(Erase.NVME_FORMAT));
        controller.filter(Controller::canFormatCrypto).ifPresent(unused -> formats.add(Erase.NVME_FORMAT_CRYPTO));
        return formats;
    }
}
