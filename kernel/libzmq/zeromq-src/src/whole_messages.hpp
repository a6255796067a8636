// libzmq applies ZMQ_MAXMSGSIZE to each frame, and keeps a message's frames until the last one comes. So a peer
// without the key could fill the memory with one message that never ends. This decoder bounds the whole message.

#include "v2_decoder.hpp"

namespace zmq {
class whole_message_decoder_t final : public i_decoder {
  public:
    whole_message_decoder_t(size_t buffer_size, int64_t most_bytes, bool zero_copy)
        : frame_decoder(buffer_size, most_bytes, zero_copy), most_bytes(most_bytes) {}

    void get_buffer(unsigned char **data, size_t *size) override { frame_decoder.get_buffer(data, size); }
    void resize_buffer(size_t size) override { frame_decoder.resize_buffer(size); }
    msg_t *msg() override { return frame_decoder.msg(); }

    // 1 for a complete frame, 0 for more to read, and -1 to close the connection.
    int decode(const unsigned char *data, size_t size, size_t &processed) override {
        const int outcome = frame_decoder.decode(data, size, processed);
        // A negative limit is none.
        if (outcome != 1 || most_bytes < 0) {
            return outcome;
        }
        frames += 1;
        bytes += msg()->size();
        if (frames > most_frames || bytes > most_bytes) {
            errno = EMSGSIZE;
            return -1;
        }
        // A command between two frames does not end the message.
        const bool is_inner_command = (msg()->flags() & msg_t::command) && frames > 1;
        if (!(msg()->flags() & msg_t::more) && !is_inner_command) {
            frames = bytes = 0;
        }
        return 1;
    }

  private:
    // A Jupyter message has seven frames, and one for each binary buffer.
    static const int64_t most_frames = 1024;

    v2_decoder_t frame_decoder;
    const int64_t most_bytes;
    int64_t frames = 0;
    int64_t bytes = 0;
};
}

#define v2_decoder_t whole_message_decoder_t
#include "zmtp_engine.cpp"
#undef v2_decoder_t
