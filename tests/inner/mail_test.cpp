// Messages, mailboxes, saved pages and Outlook's files.
#include "tests/extract/extracted.hpp"
#include "tests/inner/inner.hpp"

namespace twoseek::test {
namespace {

using namespace std::string_literals;

const std::string mime = "MIME-Version: 1.0\n";

std::string parts(const std::string& kind, const Words& bodies) {
  std::string text = "Content-Type: multipart/" + kind + "; boundary=" + kind + "\n\n";
  for (const std::string& body : bodies)
    text.append("--").append(kind).append("\n").append(body).append("\n");
  return text + "--" + kind + "--\n";
}

std::string property(const std::string& tag) { return "__substg1.0_" + tag; }
std::string wide(const std::string& text) { return encoded(text, "UTF-16LE"); }

}  // namespace

BOOST_AUTO_TEST_SUITE(mail)

BOOST_AUTO_TEST_CASE(headers_and_bodies_are_decoded) {
  check_all({
      {"a.eml",
       "Subject: =?UTF-8?Q?Fr=C3=BCh?=\n =?UTF-8?B?amFocg==?=\nX-Spam: 7\nfrom: a@example.org\n"
       "Content-Type: text/plain; charset=iso-8859-1\nContent-Transfer-Encoding: "
       "quoted-printable\n\nlight= \nhou=\nse caf=E9\n",
       "mail", "From: a@example.org\nSubject: Frühjahr\n\nlighthouse café\n", "", "Frühjahr"},
      {"bare bytes.eml", "Subject: \xc4\xcf\xcd\nContent-Type: text/plain; charset=koi8-r\n\n\xd3\xc1\xc4",
       "mail", "Subject: дом\n\nсад\n", "", "дом"},
      {"wrong label.eml", "To: b\r\nContent-Type: text/plain; charset=iso-8859-1\r\n\r\ncafé\r\n", "mail",
       "To: b\n\ncafé\r\n"},
      {"flowed.eml", "To: b\nContent-Type: text/plain; format=flowed; delsp=yes\n\nlight \nhouse  \nkeeper\n",
       "mail", "To: b\n\nlighthouse keeper\n"},
      {"1234.host:2,S", "Received: by x\nFrom: a\n\nin a Maildir", "mail", "From: a\n\nin a Maildir\n"},
      {"marked.eml", "\xef\xbb\xbfTo: b\n\nbody", "mail", "To: b\n\nbody\n"},
      {"wide.eml", wide("\ufeffSubject: fête\r\n\r\nbody"), "mail", "Subject: fête\n\nbody\n", "", "fête"},
      {"old mac.eml", "\rTo: b\rContent-Transfer-Encoding: base64\r\rYm9keQ==\r", "mail", "To: b\n\nbody\n"},
      {"apple.emlx", "12\nTo: b\n\nbody\n<plist/>", "mail", "To: b\n\nbody\n"},
      {"uncounted.emlx", "To: b\nCc: c\n\nbody\n", "mail", "To: b\nCc: c\n\nbody\n"},
      {"smime.p7m", parts("signed", {"Content-Transfer-Encoding: base64\n\nYm9keQ=="}), "mail", "body\n"},
      {"secret.eml",
       "To: b\n" + parts("encrypted", {"Content-Type: application/pgp-encrypted\n\nVersion: 1"}), "mail",
       "To: b\n\n", "it is encrypted"},
      {"inline.eml", "To: b\n\n-----BEGIN PGP MESSAGE-----\n", "mail",
       "To: b\n\n-----BEGIN PGP MESSAGE-----\n", "it is encrypted"},
  });
}

BOOST_AUTO_TEST_CASE(one_of_the_alternatives_is_searched) {
  const std::string html = "Content-Type: text/html\n\n";
  const std::string rtf =
      "Content-Type: application/rtf\nContent-Disposition: attachment; filename=rtf-body.rtf\n\n{\\rtf1 "
      "rich}";
  check_all({
      {"outlook.eml", "To: b\n" + parts("mixed", {rtf}), "mail", "To: b\n\nrich\n"},
      {"both.eml", "To: b\n" + parts("mixed", {"\nplain", rtf}), "mail", "To: b\n\nplain\n"},
      {"rich.eml", "To: b\n" + parts("alternative", {"\nplain", html + "<p>r<b>ich"}), "mail",
       "To: b\n\nrich\n"},
      {"hollow.eml", "To: b\n" + parts("alternative", {"\nplain", html + "<p> </p>"}), "mail",
       "To: b\n\nplain\n"},
      {"page.mht",
       "Subject: Saved\n" + mime + parts("related", {html + "<p>mill", "Content-Type: text/css\n\np{}"}),
       "MHTML", "mill\n", "", "Saved"},
  });
}

BOOST_AUTO_TEST_CASE(an_alternative_that_is_passed_over_still_gives_its_attachments) {
  const std::string poorer =
      parts("mixed", {"\nstoat", "Content-Disposition: attachment; filename=n.txt\n\notter"});
  const Archive archive = master_archive(
      {{"a.eml", "To: b\n" + parts("alternative", {poorer, "Content-Type: text/html\n\nstoat"})}});
  BOOST_TEST(holders(archive, "otter") == Words{"a.eml/n.txt"});
  BOOST_TEST(archive.count("stoat") == 1U);
}

BOOST_AUTO_TEST_CASE(text_that_only_resembles_mail_stays_as_it_is) {
  check_all({
      {"memo.txt", "From: the warden\nTo: all staff\nSubject: keys\n\nReturn them.\n", "text", in_place},
      {"tale.txt", "From the mill at 10:30\nwe walked home.\n", "text", in_place},
      {"fix.patch", "From 1a2b Mon Sep 17 00:00:00 2001\nFrom: a\nSubject: fix\n\n", "text", in_place},
  });
}

BOOST_AUTO_TEST_CASE(a_mailbox_is_cut_only_at_its_separators) {
  const std::string first =
      "Subject: One\nDate: Mon, 1 Jun 2009 10:00:00 +0200\n\nFrom here on\nNote: otters\n\nFrom 9:30 "
      "we\nrested\n";
  const std::string forwarded =
      "Subject: Two\n" + parts("mixed", {"\nSee below", "Content-Type: message/rfc822\n\n" +
                                                            mail_with("Three", "minutes.txt", "badger")});
  const std::string separator = "From - Mon Jun  1 10:00:00 2009\n";
  const Archive archive =
      master_archive({{"Inbox", separator + first + "\n" + separator + forwarded + "\n"}});
  const Files found = inner_documents(archive);
  BOOST_TEST(found.size() == 4U);
  BOOST_TEST(found.at("Inbox/0001") == first);
  BOOST_TEST(found.at("Inbox/0002") == forwarded);
  BOOST_TEST(archive.find("Inbox/0001").value().modified == 1'243'843'200);
  BOOST_TEST(holders(archive, "badger") == Words{"Inbox/0002/attachment1.eml/minutes.txt"});
  BOOST_TEST(holders(archive, "attachment minutes.txt") == Words{"Inbox/0002/attachment1.eml"});
}

BOOST_AUTO_TEST_CASE(a_uuencoded_file_is_an_attachment) {
  const std::string body = "To: b\n\nbegin 1900 with a toast\nthen dine\nbegin 644 a.txt\n%;W1T97(\n`\nend\n";
  BOOST_TEST((inner_documents(master_archive({{"a.eml", body}})) == Files{{"a.eml/a.txt", "otter"}}));
}

BOOST_AUTO_TEST_CASE(a_large_attachment_comes_back_whole) {
  const std::string bytes = noise(1'300'001, 1);
  BOOST_TEST((inner_documents(master_archive({{"a.eml", mail_with("Big", "b.bin", bytes)}})) ==
              Files{{"a.eml/b.bin", bytes}}));
}

BOOST_AUTO_TEST_CASE(outlook_messages_give_their_text_and_attachments) {
  const std::string fixed = "__properties_version1.0";
  const std::string one = "__attach_version1.0_#00000000/";
  const std::string two = "__attach_version1.0_#00000001/";
  const std::string nested = two + property("3701000D/");
  // The example of [MS-OXRTFCP], section 3.1.1, which expands to "hello world".
  const std::string rtf =
      "\x2d\0\0\0\x2b\0\0\0LZFu\xf1\xc5\xc7\xa7\x03\0\x0a\0rcpg125\x42\x32\x0a\xf3 hel\x09\0 bw\x05\xb0ld}\x0a\x80\x0f\xa0"s;
  const Archive archive = master_archive(
      {{"a.msg", compound_of({{fixed, std::string(32, '\0') + "\3\0\xfd\x3f\0\0\0\0\xe3\4\0\0\0\0\0\0"s},
                              {property("001A001E"), "IPM.Note"},
                              {property("0037001F"), wide("Frühjahr")},
                              {property("0C1A001E"), "\xc8\xe2\xe0\xed"},
                              {property("1000001F"), wide("the otter")},
                              {one + property("3707001F"), wide("big.bin")},
                              {one + property("37010102"), noise(1'200'000, 1)},
                              {two + property("3001001F"), wide("Re: a/b")},
                              {nested + fixed, std::string(24, '\0')},
                              {nested + property("10090102"), rtf}})}});
  BOOST_TEST(archive.read_text(archive.find("a.msg").value()).text ==
             "From: Иван\nSubject: Frühjahr\nAttachment: big.bin\nAttachment: Re: a/b\n\nthe otter\n");
  BOOST_TEST((inner_documents(archive).at("a.msg/big.bin") == noise(1'200'000, 1)));
  BOOST_TEST(holders(archive, "hello world") == Words{"a.msg/Re: a_b.msg"});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
