package io.flashline.core.access;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verifyNoInteractions;

import io.flashline.core.language.Languages;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.refusal.Conflict;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class UsersTest {
    @Test
    void aNewPasswordDoesNotUndoADisableMadeSinceTheOldOneWasChecked() {
        Cabinet cabinet = mock(Cabinet.class);
        Users users = spy(new Users(cabinet, mock(Setup.class), mock(Languages.class), Management.HERE));
        User checked = new User("ana", Role.OPERATOR, null, false, null, true, UUID.randomUUID(), null);
        User disabled = checked.withActive(false);
        doReturn(Optional.of(disabled)).when(users).find("ana");
        doReturn(List.of(disabled)).when(users).all();

        assertThatThrownBy(() -> users.changePassword(checked, "a long password"))
                .isInstanceOf(Conflict.class);
        verifyNoInteractions(cabinet);
    }
}
