#include "exchange/preflight.h"

#include "exchange/reply.h"

bool preflight_admit(exchange *current)
{
    if (current->allowed_origin)
        return true;
    exchange_refuse(current, REFUSED_INVALID);
    return problem_set(&current->problem, MHD_HTTP_METHOD_NOT_ALLOWED, NULL,
                       "pages from '%s' may not use this server; its setting allow-origin names "
                       "those that may",
                       quote(current->head.origin).text);
}

bool preflight_reply(exchange *current)
{
    reply out = reply_around(MHD_create_response_from_buffer(0, NULL, MHD_RESPMEM_PERSISTENT));
    reply_header(&out, "Access-Control-Allow-Methods", "GET, HEAD, POST");
    /* The wildcard does not cover Authorization. */
    reply_header(&out, "Access-Control-Allow-Headers",
                 "Authorization, Content-Type, Range, If-Range, If-Match, If-None-Match, *");
    reply_header(&out, "Access-Control-Max-Age", "600");
    return reply_send(current, out, MHD_HTTP_NO_CONTENT, 0);
}
