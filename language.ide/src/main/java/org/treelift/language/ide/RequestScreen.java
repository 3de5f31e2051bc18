package org.treelift.language.ide;

import java.util.Objects;
import java.util.function.Function;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/**
 * Answers a request that the server does not offer with "method not found". Xtext would report an internal error. The
 * launcher passes each direction of a connection through here once.
 */
final class RequestScreen implements Function<MessageConsumer, MessageConsumer> {
    private @Nullable MessageConsumer editor;

    @Override
    public MessageConsumer apply(MessageConsumer receiver) {
        if (!(receiver instanceof RemoteEndpoint)) {
            editor = receiver;
            return receiver;
        }
        return message -> {
            if (message instanceof RequestMessage request && !Capabilities.REQUESTS.contains(request.getMethod())) {
                Objects.requireNonNull(editor).consume(refusal(request));
            } else {
                receiver.consume(message);
            }
        };
    }

    private static ResponseMessage refusal(RequestMessage request) {
        ResponseMessage response = new ResponseMessage();
        response.setRawId(request.getRawId());
        response.setError(new ResponseError(
                ResponseErrorCode.MethodNotFound, "Treelift does not serve " + request.getMethod(), null));
        return response;
    }
}
