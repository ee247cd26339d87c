"""Made-up schedules in other languages than English."""

from datetime import date

import pytest

from crewdesk.files.schedule.times.cells import parse_stamp
from tests.files.schedule.helpers import days, notes, times

WEEK = {"first": date(2027, 3, 1), "last": date(2027, 3, 7)}


@pytest.mark.parametrize(
    "headings",
    [
        "Fecha;Destino;Origen;Llegada real;Salida real;Hora de llegada;Hora de salida",
        "Datum;Zielflughafen;Abflughafen;Ankunft (Ist);Abflug (Ist);Ankunft (Soll);Abflug (Soll)",
        "Flugdatum;Nach;Von;Ankunft;Abflug;Planmäßige Ankunftszeit;Planmäßige Abflugzeit",
        "Date;Aéroport d'arrivée;Aéroport de départ;Arrivée;Départ;Arrivée prévue;Départ prévu",
        "Date du vol;Vers;De;Atterrissage;Décollage;Heure d'arrivée;Heure de départ",
        "Data;Destinazione;Origine;Arrivo effettivo;Partenza effettiva;Ora di arrivo;Ora partenza",
        "Data;Destino;Origem;Pouso;Decolagem;Horário de chegada;Horário de partida",
        "Datum;Naar;Van;Aankomst;Vertrek;Geplande aankomsttijd;Geplande vertrektijd",
        "Dato;Til;Fra;Faktisk ankomst;Faktisk avgang;Ankomsttid;Avgangstid",
        "Data;Dokąd;Skąd;Przylot;Wylot;Planowany przylot;Planowany wylot",
        "Tarih;Nereye;Nereden;Gerçekleşen varış;Gerçekleşen kalkış;Varış saati;Kalkış saati",
        "Дата;Аэропорт прилёта;Аэропорт вылета;Прилёт факт;Вылет факт;Время прилёта;Время вылета",
        "日期;到达机场;起飞机场;实际到达时间;实际起飞时间;计划到达时间;计划起飞时间",
        "日付;到着空港;出発空港;着陸;離陸;到着時刻;出発時刻",
        "Datum;Nach;Von;Landung;Start;On-Block;Off-Block",
        "Date;To;From;Landing;Takeoff;At gate;Pushback",
        "Date;To;From;Landing;Take-off;On chocks;Off chocks",
        "Date;To;From;On;Off;In;Out",
        "Date;To;From;Wheels on;Wheels off;Gate in;Gate out",
    ],
)
def test_scheduled_times_at_the_gate_are_found_among_the_others(read, headings):
    imported = read(f"{headings}\n2027-03-13;TPE;HKG;09:41;08:22;09:50;08:05")
    assert times(imported) == ["HKG 2027-03-13T08:05+08:00 TPE 2027-03-13T09:50+08:00"]


def flown(read, heading, cells, **options):
    """The days of the month on which each row flies, in a week that starts on Monday the 1st."""
    rows = (f"XA{n};HKG;TPE;{8 + n}:00;{9 + n}:50;{cell}" for n, cell in enumerate(cells))
    text = "\n".join((f"Flight;From;To;STD;STA;{heading}", *rows))
    flights = read(text, **WEEK, **options).schedule.flights
    return [
        "".join(str(f.departure.day) for f in flights if f.number == f"XA{n}")
        for n in range(len(cells))
    ]


@pytest.mark.parametrize("is_understood", [True, False])
@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Días de operación", "L-X-V--|LMXJV--|------D|LMXJVSD"),
        ("Días", "L,X,V|L-V|D|Diario"),
        ("Frecuencia", "lun, mié y vie|de lunes a viernes|domingos|todos los días"),
        ("Verkehrstage", "Mo, Mi, Fr|Mo-Fr|So|täglich"),
        ("Wochentage", "M.M.F..|täglich außer Sa, So|Sonntag|MDMDFSS"),
        ("Jours de circulation", "L.M.V..|LMMJV|dim.|tous les jours"),
        ("Giorni", "lun mer ven|dal lunedì al venerdì|dom|giornaliero"),
        ("Dias da semana", "seg/qua/sex|2ª a 6ª|dom|diário"),
        ("Dias", "-S-Q-S-|-STQQS-|D------|DSTQQSS"),
        ("Dagen", "ma wo vr|ma t/m vr|zo|dagelijks"),
        ("Günler", "Pzt, Çar, Cum|Pzt-Cum|Pazar|Her gün"),
        ("Дни недели", "пн, ср, пт|пн-пт|вс|ежедневно"),
        ("班期", "周一、三、五|周一至周五|周日|每天"),
        ("運航曜日", "月水金|月～金|日|毎日"),
        ("Days", "-M-W-F-|-MTWTF-|S------|SMTWTFS"),
        ("Days", "MWF|MTWTF|Su|Daily"),
        ("Days", "135|12345|7|1234567"),
    ],
)
def test_days_of_the_week_are_read_whatever_their_heading(read, heading, cells, is_understood):
    heading = heading if is_understood else "Xyz"
    assert flown(read, heading, cells.split("|")) == ["135", "12345", "7", "1234567"]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Days (1=Sun)", "246|17"),
        ("Days (Sunday = 0)", "135|06"),
        ("Días (1=domingo)", ".2.4.6.|1.....7"),
        ("Days Sun-Sat", "NYNYNYN|YNNNNNY"),
    ],
)
def test_a_heading_may_say_that_weeks_start_on_sunday(read, heading, cells):
    assert flown(read, heading, cells.split("|")) == ["135", "67"]


def test_days_that_count_from_zero_are_asked_about(read, refusal):
    assert "--week-starts" in refusal("From,To,STD,STA,Days\nHKG,TPE,0800,0950,0246")
    assert flown(read, "Days", ["0246", "1"], sunday_first=True) == ["2467", "1"]
    assert flown(read, "Days", ["0246", "1"], sunday_first=False) == ["1357", "2"]
    assert flown(read, "Days", ["1.3....", "X......"], sunday_first=True) == ["27", "7"]


def test_a_name_that_is_different_days_in_different_languages_is_not_guessed(read, refusal):
    assert "different languages" in refusal("From,To,STD,STA,Days\nHKG,TPE,0800,0950,Do")
    assert flown(read, "Days", ["Do", "Di, Fr"]) == ["4", "25"]
    assert flown(read, "Days", ["Do", "Ju"]) == ["7", "4"]


@pytest.mark.parametrize(
    ("headings", "marks"),
    [
        ("L;M;X;J;V;S;D", "x;;x;;;;x"),
        ("Lun;Mar;Mer;Jeu;Ven;Sam;Dim", "oui;non;oui;non;non;non;oui"),
        ("Dom;Seg;Ter;Qua;Qui;Sex;Sáb", "S;S;N;S;N;N;N"),
        ("Montag;Dienstag;Mittwoch;Donnerstag;Freitag;Samstag;Sonntag", "J;N;J;N;N;N;J"),
        ("Пн;Вт;Ср;Чт;Пт;Сб;Вс", "да;нет;да;нет;нет;нет;да"),
        ("Sat;Sun;Mon;Tue;Wed;Thu;Fri", "0;1;1;0;1;0;0"),
        ("M;T;W;T;F;S;S", "T;F;T;F;F;F;T"),
    ],
)
def test_a_column_for_each_day(read, headings, marks):
    assert flown(read, headings, [marks]) == ["137"]


@pytest.mark.parametrize(
    "text",
    [
        "15 de diciembre de 2027",
        "mié 15/12/2027",
        "Mittwoch, 15. Dezember 2027",
        "15 déc. 2027",
        "15-dez-27",
        "15 grudnia 2027",
        "15 Aralık 2027",
        "15 декабря 2027 г.",
        "2027年12月15日(水)",
        "2027년 12월 15일",
    ],
)
def test_dates(text):
    assert parse_stamp(text).day == date(2027, 12, 15)


def test_a_month_that_differs_between_languages_is_refused():
    with pytest.raises(ValueError, match="no month that is known for sure"):
        parse_stamp("15 listopada 2027")


@pytest.mark.parametrize(
    "headings",
    [
        "Gültig von;Gültig bis",
        "Fecha inicio;Fecha fin",
        "Du;Au",
        "Дата начала;Дата окончания",
        "P;Q",
    ],
)
def test_a_period_is_not_taken_for_the_dates_of_departure_and_arrival(read, headings):
    imported = read(
        f"{headings};Origin;Dest;STD;STA\n2027-03-02;2027-03-04;HKG;TPE;0800;0950", **WEEK
    )
    assert days(imported) == [2, 3, 4]


def test_two_dates_that_fit_the_flights_are_those_of_departure_and_arrival(read):
    text = """P;Q;From;To;STD local;STA
        2027-03-02;2027-03-04;SFO;SIN;2330;0750
        2027-03-05;2027-03-05;SIN;HKG;0800;1200"""
    assert days(read(text)) == [2, 5]


@pytest.mark.parametrize(
    "headings",
    ["Fecha inicio;Fecha fin;Hora inicio;Hora fin", "Startdatum;Enddatum;Abflug;Ankunft"],
)
def test_a_start_and_an_end_that_fit_the_flight_are_no_period(read, headings):
    text = f"Origin;Dest;{headings}\nHKG;TPE;2027-03-02;2027-03-03;2300;0050"
    assert days(read(text)) == [2]


def test_english_words_and_airports_are_not_taken_for_foreign_headings(read):
    text = """Al,Terminal,Tag,Sale,Department,From,To,Out,In
        XAA,1,red,120,900,HKG,TPE,0805,0950"""
    assert times(read(text)) == ["HKG 2027-01-04T08:05+08:00 TPE 2027-01-04T09:50+08:00"]
    assert len(days(read("FRA,DEN,1000,1230\nDEN,FRA,1600,0930"))) == 2


@pytest.mark.parametrize("title", ["Alle Zeiten UTC", "Todas las horas en UTC"])
def test_a_title_names_the_clock_in_any_language(read, title):
    imported = read(f"{title}\nDate,From,To,STD,STA\n2027-03-05,HKG,TPE,00:05,01:50")
    assert "as the file says" in notes(imported)
    assert times(imported)[0].startswith("HKG 2027-03-05T08:05")
