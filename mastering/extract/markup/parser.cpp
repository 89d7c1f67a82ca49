// Streams the elements and text of XML, HTML or SGML, through libxml2's SAX interface.
#include "mastering/extract/markup/parser.hpp"

#include <fmt/format.h>
#include <libxml/HTMLparser.h>
#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>

#include <exception>
#include <memory>
#include <mutex>

#include "mastering/extract/markup/feed.hpp"
#include "mastering/extract/markup/references.hpp"

namespace twoseek::mastering {
namespace {

// Old pages leave tags open by the thousand, and each stray end tag costs a search through them all.
constexpr int greatest_depth = 4096;
constexpr int greatest_xml_depth = 256;        // libxml2's own limit
constexpr std::size_t names_limit = 1 << 20;   // bytes of distinct element and attribute names
constexpr std::uint64_t cost_of_entity = 256;  // for the time it takes, however short its text

std::string_view view(const xmlChar* text) { return reinterpret_cast<const char*>(text); }
std::string_view view(const xmlChar* text, std::size_t size) {
  return {reinterpret_cast<const char*>(text), size};
}

struct Session {
  Feed feed;
  Budget& budget;
  MarkupHandler& handler;
  int depth = 0;
  std::exception_ptr failure;  // kept while libxml2's C frames unwind
};

// Runs one step of the handler for a callback. After a failure the input ends, which ends the parse.
template <typename Step>
void report(void* context, Step step) {
  auto& session = *static_cast<Session*>(static_cast<xmlParserCtxt*>(context)->_private);
  if (session.failure) return;
  try {
    session.feed.note_progress();
    step(session);
  } catch (...) {
    session.failure = std::current_exception();
  }
}

int read_input(void* data, char* into, int size) {
  auto& session = *static_cast<Session*>(data);
  if (session.failure) return 0;
  try {
    return static_cast<int>(session.feed.take(size).copy(into, size));
  } catch (...) {
    session.failure = std::current_exception();
    return 0;
  }
}

void on_open(void* context, const xmlChar* name, const MarkupHandler::Attributes& attributes) {
  report(context, [&](Session& session) {
    if (++session.depth > greatest_depth)
      throw Refusal(fmt::format("its tags nest over {} deep", greatest_depth));
    if (xmlDictGetUsage(static_cast<xmlParserCtxt*>(context)->dict) > names_limit) {
      throw Refusal("it has too many different tags");
    }
    session.handler.open(view(name), attributes);
  });
}

void on_close(void* context) {
  report(context, [](Session& session) {
    if (session.depth == 0) return;
    --session.depth;
    session.handler.close();
  });
}

void on_text(void* context, const xmlChar* text, int size) {
  report(context, [&](Session& session) { session.handler.text(view(text, size)); });
}

// Before release 2.11 the HTML parser may keep all that it has read. What it passes to callbacks are copies.
void release_input([[maybe_unused]] void* context) {
#if LIBXML_VERSION < 21100
  xmlParserInput* input = static_cast<xmlParserCtxt*>(context)->input;
  if (input->cur - input->base > 64 << 10) xmlParserInputShrink(input);
#endif
}

void on_html_text(void* context, const xmlChar* text, int size) {
  on_text(context, text, size);
  release_input(context);
}

void on_html_open(void* context, const xmlChar* name, const xmlChar** fields) {
  on_open(context, name, [fields](std::string_view wanted) {
    for (const xmlChar** field = fields; field != nullptr && field[0] != nullptr; field += 2) {
      if (view(field[0]) == wanted && field[1] != nullptr) return std::string(view(field[1]));
    }
    return std::string();
  });
  release_input(context);
}

// Each attribute is five pointers: name, prefix, namespace, and the start and end of the value.
void on_xml_open(void* context, const xmlChar* name, const xmlChar*, const xmlChar*, int, const xmlChar**,
                 int count, int, const xmlChar** fields) {
  on_open(context, name, [count, fields](std::string_view wanted) {
    const bool prefixed = wanted.starts_with(':');
    wanted.remove_prefix(prefixed ? 1 : 0);
    for (const xmlChar** field = fields; field != fields + 5 * count; field += 5) {
      if (view(field[0]) != wanted || (prefixed && field[1] == nullptr)) continue;
      std::string value(view(field[3], field[4] - field[3]));
      // The parser leaves this one reference for a tree builder to resolve.
      for (std::size_t at = 0; (at = value.find("&#38;", at)) != std::string::npos;) value.erase(++at, 4);
      return value;
    }
    return std::string();
  });
}

// Entities declared in the document are expanded. Those that name another file stand for nothing.
void on_declaration(void* context, const xmlChar* name, int type, const xmlChar*, const xmlChar*,
                    xmlChar* text) {
  const bool parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
  xmlChar space[] = " ";
  xmlSAX2EntityDecl(context, name, parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                    nullptr, nullptr, text != nullptr ? text : space);
}

xmlEntity* find_entity(void* context, const xmlChar* name) {
  xmlEntity* found = nullptr;
  auto& session = *static_cast<Session*>(static_cast<xmlParserCtxt*>(context)->_private);
  try {
    xmlEntity* entity = session.failure ? nullptr : xmlSAX2GetEntity(context, name);
    if (entity != nullptr) session.budget.spend(cost_of_entity + entity->length);
    found = entity;
  } catch (...) {
    session.failure = std::current_exception();
  }
  return found;
}

// An entity that the document leaves to its DTD is most often one of the standard characters.
void on_reference(void* context, const xmlChar* name) {
  if (xmlGetDocEntity(static_cast<xmlParserCtxt*>(context)->myDoc, name) != nullptr) return;
  report(context, [&](Session& session) {
    const std::string text = resolve_reference(fmt::format("&{};", view(name)));
    session.handler.text(text.size() > 1 && text.ends_with(';') ? " " : text);
  });
}

void ignore_message(void*, const char*, ...) {}

xmlSAXHandler common_callbacks() {
  xmlSAXHandler sax{};
  sax.comment = [](void* context, const xmlChar*) { report(context, [](Session&) {}); };
  sax.initialized = XML_SAX2_MAGIC;
  sax.serror = [](void*, auto) {};
  return sax;
}

void parse_html(xmlParserCtxt* context, Session& session) {
  xmlSAXHandler& sax = *context->sax = common_callbacks();
  sax.startElement = on_html_open;
  sax.endElement = [](void* c, const xmlChar*) { on_close(c); };
  sax.characters = sax.ignorableWhitespace = sax.cdataBlock = on_html_text;
  xmlFreeDoc(htmlCtxtReadIO(context, read_input, nullptr, &session, nullptr, "UTF-8",
                            HTML_PARSE_RECOVER | HTML_PARSE_NONET | HTML_PARSE_IGNORE_ENC));
}

void parse_xml(xmlParserCtxt* context, Session& session) {
  xmlSAXHandler& sax = *context->sax = common_callbacks();
  // The document that these build holds the entities and nothing else.
  sax.startDocument = xmlSAX2StartDocument;
  sax.internalSubset = xmlSAX2InternalSubset;
  sax.getParameterEntity = xmlSAX2GetParameterEntity;
  sax.entityDecl = on_declaration;
  sax.getEntity = find_entity;
  sax.reference = on_reference;
  sax.startElementNs = on_xml_open;
  sax.endElementNs = [](void* c, const xmlChar*, const xmlChar*, const xmlChar*) { on_close(c); };
  sax.characters = sax.ignorableWhitespace = sax.cdataBlock = on_text;
  // After the first fault the parser would read on to the end, reporting nothing.
  sax.serror = [](void* c, auto error) {
    if (error->level != XML_ERR_FATAL) return;
    report(c, [&](Session& failed) {
      if (failed.depth >= greatest_xml_depth)
        throw Refusal(fmt::format("its tags nest over {} deep", greatest_xml_depth));
      if (error->code == XML_ERR_ENTITY_LOOP) throw TooLarge("its entities expand without end");
      throw Malformed(fmt::format("it is not well-formed XML at line {}", error->line));
    });
  };
  xmlFreeDoc(xmlCtxtReadIO(context, read_input, nullptr, &session, nullptr, "UTF-8",
                           XML_PARSE_NONET | XML_PARSE_IGNORE_ENC));
}

}  // namespace

void parse_markup(const Spool& markup, Syntax syntax, Budget& budget, MarkupHandler& handler) {
  static std::once_flag started;
  std::call_once(started, xmlInitParser);
  // A few faults bypass a parser's own handler, and would be printed. The setting belongs to this thread.
  xmlSetGenericErrorFunc(nullptr, ignore_message);

  Session session{Feed(markup, syntax), budget, handler};
  const std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> context(
      syntax == Syntax::xml ? xmlNewParserCtxt() : htmlNewParserCtxt(), xmlFreeParserCtxt);
  if (!context) throw std::bad_alloc();
  context->_private = &session;
  (syntax == Syntax::xml ? parse_xml : parse_html)(context.get(), session);
  if (session.failure) std::rethrow_exception(session.failure);
}

void visit_tags(const Spool& markup, Budget& budget, const TagVisit& visit) {
  struct Visitor final : MarkupHandler {
    explicit Visitor(const TagVisit& given) : take(given) {}
    void open(std::string_view name, const Attributes& attributes) override { take(name, attributes); }
    const TagVisit& take;
  } visitor(visit);
  parse_markup(markup, Syntax::xml, budget, visitor);
}

}  // namespace twoseek::mastering
