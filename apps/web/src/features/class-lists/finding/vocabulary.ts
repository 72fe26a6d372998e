/* eslint-disable lingui/no-unlocalized-strings -- words to look for, in all languages at once */
// Words that school systems write, in small letters and without accents. They are hints: what the cells hold decides.

export const plain = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC').toLowerCase();

export const wordsOf = (text: string): string[] => plain(text).match(/\p{L}+/gu) ?? [];

const list = (words: string): Set<string> => new Set(plain(words).split(/\s+/));

export const FIRST_NAME = list(`first firstname given givenname forename christianname preferredname chosenname knownas
  vorname rufname prénom voornaam roepnaam fornavn förnamn tilltalsnamn etunimi kutsumanimi eesnimi imię imiona
  křestníjméno krstnémeno keresztnév utónév prenume primeironome nomepróprio nombredepila enwcyntaf céadainm namadepan
  имя імя όνομα שםפרטי الاسمالأول 名 이름`);

export const SURNAME =
  list(`last lastname surname familyname secondname nachname familienname zuname nomfamille apellido
  cognom cognome sobrenome apelido últimonome achternaam familienaam efternavn etternavn efternamn sukunimi perekonnanimi
  nazwisko příjmení priezvisko vezetéknév családnév prezime priimek soyad soyadı soyisim pavardė uzvārds cyfenw sloinne
  namabelakang họ фамилия прізвище презиме επώνυμο επίθετο שםמשפחה اسمالعائلة اللقب 姓 성`);

/** Alone it heads whole names. Beside one half of a name, it is the other. */
export const NAME = list(`name nom nome nombre nominativo naam navn namn nimi jméno meno név nume numele ime ad adı isim
  vardas vārds enw ainm nama tên име фио піб ονοματεπώνυμο שם اسم الاسم 氏名 名前 姓名 성명`);

export const PUPIL =
  list(`pupil student learner child children participant member élève étudiant schüler schülerin alumno
  alumna alumnado alumne estudiante aluno aluna estudante alunno studente leerling elev oppilas õpilane uczeń ucznia žák
  žiak tanuló učenik öğrenci siswa disgybl dalta ученик учень μαθητής תלמיד التلميذ الطالب 生徒 学生 學生 학생`);

export const FILLERS = list(`of the and or s d l a e i y o in innen de del du des do da der en et und og och ja és ve
  legal full official display sortable complet completo usage usuel primer 1er volledige teljes lengkap và`);

export const OTHER_HEADINGS = list(`class form group house year instrument gender sex role roles note notes comment
  teacher tutor parent email status town school band klasse classe clase grupo`);

export const ADULT = list(`teacher teachers staff tutor instructor assistant aide ta admin administrator manager parent
  guardian observer proctor editingteacher lehrer lehrerin lehrkraft enseignant enseignante professeur profesor profesora
  professor professora docente insegnante docent leraar leerkracht lärare lærer opettaja nauczyciel učitel tanár учитель`);

export const HONORIFIC = list('mr mrs ms miss mx dr prof sir herr frau mme mlle monsieur madame sr sra dhr mevr');

export const GONE = list(
  `left leaver withdrawn inactive tobedeleted deleted dropped suspended archived ausgetreten baja`,
);

export const SUMMARY =
  list(`total totals subtotal sum average averages mean median count points possible printed generated
  exported pupils students boys girls summe gesamt anzahl durchschnitt moyenne effectif promedio totale totaal gemiddelde
  razem celkem итого`);

export const TITLE =
  list(`class list register roster report school academy college year term autumn spring music form group
  teacher klasse klassenliste schule classe liste école collège clase lista colegio turma`);

export const MADE_UP = list('test testing demo dummy example beispiel mustermann musterfrau prueba teste');

/** They belong to the surname that follows. */
export const PARTICLES = list(
  'van von der den de del della di da das do dos du la le el al bin bint ben ter ten st mac',
);

/** Common first names of many countries. They tell only which half of a list's names comes first. */
export const COMMON_FIRST_NAMES =
  list(`aarav abigail adam ahmed aisha alba alejandro alex alexander alfie ali alice alma
  amelia amir amy ana andrea anna anne antonio archie aria arjun arthur ava aya beatriz ben benjamin camille carlos
  carmen charlie charlotte chiara chloe clara daniel daniela david dev diego dylan eleanor elena eli elias elif elijah
  elizabeth ella ellie elsa emil emilia emily emma enzo eric erik ethan eva evelyn evie fatima felix finn florence
  francesco freddie freya gabriel george giulia grace greta hana hanna hannah harry hassan henry hugo ibrahim ida ines
  isaac isabel isabella isla ivan ivy jack jacob jade jakub james jan javier jessica joao john jonas jose joseph joshua
  juan jules julia kai karim kate lara laura layla lea leah leila lena leo leon leonardo liam lily lina lisa lola louis
  louise luca lucas lucia lucy luis lukas luke luna maja manon marco maria marie marta martina mary maryam mateo matteo
  matthew max maya mehmet mia michael miguel mila mohamed mohammed muhammad nathan nina noah noor nora oliver olivia
  omar oscar pablo paul paula pedro peter phoebe poppy priya rafael raphael ravi rosie ruby sam samuel sara sarah
  sebastian sofia sophia sophie theo thomas tom tomas valentina victor william yara yasmin yusuf zara zeynep zoe zofia`);
