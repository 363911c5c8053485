package io.flashline.cli;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;

/** A part number or barcode that means nothing here. Unlike misuse, that is exit code 1. */
final class Unknown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unknown(String message) {
        super(message);
    }

    static Part part(Catalog catalog, String number) {
        return catalog.find(number).orElseThrow(() -> new Unknown(catalog.describeUnknown(number)));
    }
}
