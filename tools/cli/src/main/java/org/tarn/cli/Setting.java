package org.tarn.cli;

import org.tarn.data.Channel;

/** A value, and the channel that was named before it, or else an empty text. */
record Setting(String channel, String value) {
  static Setting parse(String text) {
    int equals = text.indexOf('=');
    int colon = text.indexOf(':');
    return equals < 0 || (colon >= 0 && colon < equals)
        ? new Setting("", text)
        : new Setting(text.substring(0, equals), text.substring(equals + 1));
  }

  String channelOrPositions() {
    return channel.isEmpty() ? Channel.POSITIONS : channel;
  }
}
