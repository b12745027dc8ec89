package dev.joinscout.lake;

import dev.joinscout.api.Internal;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/** Gives the bytes of a store's files. For Spark it must be serializable. */
@Internal
@FunctionalInterface
public interface Opener {
  /** Opens a file at its start. */
  SeekableByteChannel open(Store.Entry file) throws IOException;
}
