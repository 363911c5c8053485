package io.flashline.content;

import io.flashline.bulk.Extent;
import java.nio.ByteBuffer;
import java.util.List;

/** A file of a file system, and where its bytes lie in it. {@code places} may reach past its end. */
record StoredFile(String name, long size, List<Extent> places) {
    byte[] read(ImageBytes volume) {
        ByteBuffer all = ByteBuffer.allocate((int) Math.min(size, Extent.total(places)));
        for (Extent place : places) {
            all.put(volume.read(place.offset(), (int) Math.min(place.length(), all.remaining()))
                    .rewind());
        }
        return all.array();
    }
}
