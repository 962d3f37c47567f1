package io.github.resultify.spring.webmvc;

import jakarta.servlet.http.HttpServletResponse;
import org.springframework.web.util.ContentCachingResponseWrapper;
import org.springframework.web.util.WebUtils;

/**
 * Tells whether a handler has written a body itself, for which the servlet API has no getter.
 *
 * <p>Under any MockMvc, an empty Ok after writing to the response is a 204, unless the handler has
 * set a content type.
 */
final class WrittenBody {

  private WrittenBody() {}

  static boolean isIn(HttpServletResponse response) {
    if (response.isCommitted() || response.getContentType() != null) {
      return true;
    }
    ContentCachingResponseWrapper cached =
        WebUtils.getNativeResponse(response, ContentCachingResponseWrapper.class);
    if (cached != null && cached.getContentSize() > 0) {
      return true;
    }
    try {
      // A container must refuse this once there is content.
      response.setBufferSize(response.getBufferSize());
      return false;
    } catch (IllegalStateException written) {
      return true;
    }
  }
}
