from crewdesk.tables.settings.aims import USED_BY as USED_BY
